import { readProgress } from '../../adapters/progress.ts';
import { lasts } from '../../domain/procedure/stage.ts';
import { recordDue, type StageHandler, sendDuring } from './stage.ts';

/** Tells of the planned time and of any change to it, and reminds supervisors when it comes (D1). */
export const advanceNotice: StageHandler = (id) => sendDuring('advanceNotice', id);

/** Opens the call-out and calls each branch's first tier. The consoles sound the tone from the log (D3). */
export const toneNotice: StageHandler = async (id) => {
  const progress = await readProgress(id);
  return lasts('toneNotice', progress.pending.facts) && (await recordDue(progress)) ? toneNotice(id) : progress;
};

/** Pages, repeats and escalates, until everyone has answered or been given up on (D4). */
export const pageTree: StageHandler = (id) => sendDuring('pageTree', id, recordDue);

/** Sends updates, and calls on more of the tree if the outage grows or wears on (D5). */
export const down: StageHandler = (id) => sendDuring('down', id, recordDue);
