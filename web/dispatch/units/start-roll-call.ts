import { failedSinceRollCall, rollCallOf } from '../../../functions/domain/units/roll-call.ts';
import { confirmAction } from '../../ui/index.ts';
import { board } from '../desk.ts';
import { sendHere } from '../send-entry.ts';

/** The rule asks about a roll call that is under way. One that is complete is asked about here. */
export async function startRollCall(): Promise<void> {
  const state = board.peek();
  const complete = state && rollCallOf(state)?.completedAt && !failedSinceRollCall(state);
  const detail = 'Every unit will show as not having answered.';
  if (!complete || (await confirmAction('Start a new roll call?', detail, 'Start roll call')))
    await sendHere({ type: 'StartRollCall' });
}
