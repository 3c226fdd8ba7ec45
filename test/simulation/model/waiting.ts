import { callsOn, changedRuns, clearedRuns, type Fact, homeOf, must, runningOn, setAside, subjectOf } from './facts.ts';

const ENDINGS = ['CloseCard', 'VoidCard', 'MarkEnteredInCad'];

/** The crew says that it has finished, as against being taken off the call. */
const finishes = ({ type, status, milestone }) =>
  status === 'available' || milestone === 'inQuarters' || type === 'RecordPaperCard' || ENDINGS.includes(type);

/** Promise 1: a call that needs a unit and has none is waiting. A call is still a call once it is merged. */
export class Waiting {
  private readonly receivedAt = new Map<string, string>();
  /** Calls that a person ended, knowing of them. */
  private readonly over = new Set<string>();
  /** Responses that were cut short. */
  private readonly dropped = new Set<string>();
  /** By response, the calls that whoever sent or cleared it knew it to be for. */
  private readonly meantFor = new Map<string, string[]>();

  learn(fact: Fact) {
    const { command, after } = fact;
    for (const { id, receivedAt } of after.cards.values())
      if (!this.receivedAt.has(id)) this.receivedAt.set(id, receivedAt);
    const known = (card) => fact.sawCalls ?? callsOn(after, card.id);
    for (const { card, response, was } of changedRuns(fact)) {
      if (!response.times.available) this.dropped.delete(response.id);
      if (!was) this.meantFor.set(response.id, known(card));
    }
    for (const { card, response } of clearedRuns(fact)) {
      if (finishes(command)) this.meantFor.get(response.id).push(...known(card));
      else if (!response.times.atHospital) this.dropped.add(response.id);
    }
    const subject = subjectOf(fact);
    if (subject && !setAside(fact)) {
      if (ENDINGS.includes(command.type)) for (const callId of known(subject)) this.over.add(callId);
      // A card with a disposition has been dealt with, whether or not it is open.
      if (command.type === 'ReopenCard' && !subject.fields.disposition) this.over.delete(command.cardId);
    }

    for (const [callId, receivedAt] of this.receivedAt) {
      const card = homeOf(after, callId);
      if (this.over.has(callId) || runningOn(card).length > 0) continue;
      const dealtWith = card.responses.some(
        ({ id, times, fields }) =>
          !this.dropped.has(id) &&
          (times.onScene ?? times.transporting ?? times.atHospital ?? fields.disposition) &&
          (times.available >= receivedAt || this.meantFor.get(id).includes(callId)),
      );
      must(
        dealtWith || after.lists.waiting.includes(card),
        1,
        `Call ${callId} has no unit, and run ${card.runNumber} is not waiting.`,
      );
    }
  }
}
