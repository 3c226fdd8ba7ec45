import { type Card, type Response, STAGE_WORDS, STAGES } from '../cards/card.ts';
import { addressOf } from '../cards/lookup.ts';
import type { Context } from '../lifecycle/model.ts';
import { localDateTime } from '../time.ts';
import type { EventBody, State } from '../units/model.ts';
import { UNKNOWN_UNIT } from '../values.ts';
import type { PaperResponse } from './card.ts';
import { mergePaper } from './merge.ts';
import type { Paper } from './recording.ts';

const isUnknown = ({ unitId }: PaperResponse | Response): boolean => unitId === UNKNOWN_UNIT;

function timesNote({ times }: PaperResponse | Response, zone: string): string {
  const said = STAGES.flatMap((stage) =>
    times[stage] ? `${STAGE_WORDS[stage]} ${localDateTime(times[stage], zone)}` : [],
  );
  return `Times of a unit that was not named: ${said.join(', ')}.`;
}

/**
 * Merges two copies, of which one may name its units and the other not. The unknown unit is then no further response:
 * its times go to the one unit that is named or, if there are several, in a note.
 */
export function mergeCopies(state: State, card: Card, paper: Paper, context: Context): EventBody[] {
  const [ours, theirs] = [card.responses, paper.responses];
  const [[old], [written]] = [ours, theirs];
  const merge = (into: Card, changes: Partial<Paper>): EventBody[] =>
    mergePaper(state, into, { ...paper, ...changes }, context);
  const noting = (response: PaperResponse | Response): string[] => [
    ...paper.notes,
    timesNote(response, state.setup.zone),
  ];
  if (old && written && theirs.length === 1 && isUnknown(written) && !ours.some(isUnknown))
    return merge(
      card,
      ours.length === 1
        ? { responses: [{ ...written, unitId: old.unitId }] }
        : { responses: [], notes: noting(written) },
    );
  if (!old || !written || ours.length > 1 || !isUnknown(old) || theirs.some(isUnknown)) return merge(card, {});
  const named = { ...written, times: { ...old.times, ...written.times }, fields: { ...old.fields, ...written.fields } };
  return [
    { type: 'AssignmentWithdrawn', ...addressOf(card, old), reason: 'Another copy names the unit' },
    ...merge({ ...card, responses: [] }, { responses: theirs.length === 1 ? [named] : theirs, notes: noting(old) }),
  ];
}
