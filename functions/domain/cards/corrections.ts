import * as z from 'zod';
import { DISPATCHERS } from '../access/roles.ts';
import { conflict } from '../problem.ts';
import { earlier, isFuture, requireNotFuture } from '../time.ts';
import { applyPatch, type Instant, identifier, instant, shortText } from '../values.ts';
import { STAGES } from './card.ts';
import { flagDisorder, flagOverlap } from './checks.ts';
import { responsePatchSchema } from './fields.ts';
import { addressOf, cardId, requireCard, requireResponse, responseAddress } from './lookup.ts';
import { rule } from './model.ts';

const reason = shortText.optional();

/** A time that is dated ahead is recorded as of its arrival, so a desk and the server may hold it a little apart. */
function isTimeSeen(held: Instant, seen: Instant, now: Instant): boolean {
  const arrived = earlier(now, seen);
  return !isFuture(arrived, held) && !isFuture(held, arrived);
}

const correctTime = rule('CorrectTime', {
  summary: "Correct one of a unit's times. Null takes back a status that was entered by mistake.",
  roles: DISPATCHERS,
  fields: () => ({
    ...responseAddress,
    stage: z.enum(STAGES),
    time: instant.nullable(),
    seen: instant.optional().describe("The time that its author saw, to catch someone else's"),
    takesBack: identifier.optional().describe('The command that entered it. If that changed nothing, the time stays.'),
    reason,
  }),
  decide(state, command, { now }) {
    // A dispatch that another desk had entered first has no response of its own. The time that was seen identifies it.
    const byTime =
      command.seen && !requireCard(state, command.cardId).responses.some(({ id }) => id === command.responseId);
    const { card, response } = requireResponse(state, byTime ? { ...command, responseId: undefined } : command);
    const { stage, time } = command;
    const was = response.times[stage];
    if (time === (was ?? null)) return [];
    const repeated = command.takesBack && state.receipts.get(command.takesBack)?.unchanged;
    if (repeated || (was && command.seen && !isTimeSeen(was, command.seen, now)))
      throw conflict(
        'edited-meanwhile',
        `Someone else entered that time for ${response.unitId} on run ${card.runNumber}.`,
      );
    if (time) requireNotFuture('time', time, now);
    const corrected = { ...response, times: applyPatch(response.times, { [stage]: time }) };
    const overlapped = flagOverlap(state, card, response).length > 0;
    return [
      { type: 'TimeCorrected', ...addressOf(card, response), stage, time, was, reason: command.reason },
      ...flagDisorder(state, card, corrected, response),
      ...(overlapped ? [] : flagOverlap(state, card, corrected)),
    ];
  },
});

const correctReceivedTime = rule('CorrectReceivedTime', {
  summary: 'Correct when a call was received',
  roles: DISPATCHERS,
  fields: () => ({ cardId, time: instant, reason }),
  decide(state, { cardId, time, reason }, { now }) {
    const card = requireCard(state, cardId);
    if (time === card.receivedAt) return [];
    requireNotFuture('time', time, now);
    const inOrder = card.responses.filter((response) => flagDisorder(state, card, response).length === 0);
    return [
      { type: 'ReceivedTimeCorrected', cardId: card.id, time, was: card.receivedAt, reason },
      ...inOrder.flatMap((response) => flagDisorder(state, { ...card, receivedAt: time }, response)),
    ];
  },
});

const editResponse = rule('EditResponse', {
  summary: "Change single fields of a unit's response (C3, C5)",
  roles: DISPATCHERS,
  fields: () => ({ ...responseAddress, fields: responsePatchSchema }),
  decide(state, command) {
    const { card, response } = requireResponse(state, command);
    return [{ type: 'ResponseEdited', ...addressOf(card, response), fields: command.fields }];
  },
});

const withdrawAssignment = rule('WithdrawAssignment', {
  summary: 'Take a unit off a card that it was put on by mistake',
  roles: DISPATCHERS,
  fields: () => ({ ...responseAddress, reason }),
  decide(state, command) {
    const { card, response } = requireResponse(state, command);
    return [{ type: 'AssignmentWithdrawn', ...addressOf(card, response), reason: command.reason }];
  },
});

export const correctionRules = [correctTime, correctReceivedTime, editResponse, withdrawAssignment];
