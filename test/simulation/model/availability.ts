import type { Board } from '../board.ts';
import {
  callSign,
  changedRuns,
  clearedRuns,
  earlierOf,
  type Fact,
  homeOf,
  must,
  runningOn,
  secondsFrom,
  setAside,
} from './facts.ts';

/** `lost` is what a unit in CAD becomes when CAD fails, until it has `answered`. */
type Says = 'free' | 'busy' | 'out' | 'lost' | 'answered';

/** Clocks are allowed to be this far apart, and two people may take this long to enter one transmission. */
const SLACK_SECONDS = 120;

const looksFree = ({ free, status, mode }) => free || (status === 'available' && mode === 'paper');

function meaningOf({ type, status, milestone, cardId, answered }): Says | undefined {
  if (status === 'outOfService' || status === 'offDuty') return 'out';
  // En route to no call is a move to a post.
  if (status === 'available' || milestone === 'inQuarters' || (status === 'enRoute' && !cardId)) return 'free';
  if (status || type === 'OpenCard' || type === 'AssignUnit') return 'busy';
  return type === 'AnswerRollCall' && answered !== false ? 'answered' : undefined;
}

/** One unit has one row, and a unit that is on a call is not free. */
export function checkRows({ rows, cards }: Board) {
  const signs = rows.map(({ unitId }) => callSign(unitId));
  must(new Set(signs).size === signs.length, 5, `A unit has two rows: ${signs}.`);
  for (const { unitId } of [...cards.values()].flatMap(runningOn))
    must(rows[signs.indexOf(callSign(unitId))]?.cardId, 5, `${unitId} is on a call, and the matrix does not show it.`);
}

/** Promise 5: a unit shows as available only on its latest word, and that word is never from the future. */
export class Availability {
  private words: { unitId: string; at: string; says: Says; commandId: string; cardId?: string }[] = [];
  private readonly inCad = new Set<string>();

  private hear(fact: Fact) {
    const { command, at, now, before, after } = fact;
    const add = (unit: string, says: Says, when = at) => {
      const dated = command.responses ? when : (command.at ?? now);
      if (says === 'free' && secondsFrom(now, dated) > SLACK_SECONDS) return;
      this.words.push({
        unitId: callSign(unit),
        at: earlierOf(when, now),
        says,
        commandId: command.id,
        cardId: command.cardId,
      });
    };
    const says = command.unitId && meaningOf(command);
    if (says !== 'out')
      for (const { response } of clearedRuns(fact)) add(response.unitId, 'free', response.times.available);
    const heardAlready = homeOf(before, command.cardId)?.responses.some(
      ({ unitId, times }) =>
        unitId === command.unitId &&
        (command.type === 'AssignUnit'
          ? !times.available
          : // Of two words about one call that are given the same time, clearing is the later.
            (times.available && times.available === command.at) ||
            Math.abs(secondsFrom(times[command.status], at)) <= SLACK_SECONDS),
    );
    if (says && command.whenBusy !== 'queue' && !(says === 'busy' && heardAlready)) add(command.unitId, says);
    if (command.status && command.status !== 'offDuty') add(command.unitId, 'answered');
    // A second copy of a card says something new only where it fills a blank.
    for (const { response, was } of command.responses ? changedRuns(fact) : []) {
      for (const [stage, time] of Object.entries(response.times))
        if (stage !== 'available' && !was?.times[stage]) add(response.unitId, 'busy', time);
    }

    for (const { unitId, cardId } of after.rows) if (cardId) this.inCad.delete(unitId);
    if (says === 'busy' || command.responses)
      this.inCad.delete(callSign(command.unitId ?? command.responses[0]?.unitId ?? ''));
    for (const unitId of command.type === 'MoveUnits' ? command.unitIds : []) {
      if (command.mode === 'paper') this.inCad.delete(unitId);
      else if (fact.overtaken) add(unitId, 'lost', fact.overtaken);
      else this.inCad.add(unitId);
    }
    if (before.phase !== 'hybrid' || after.phase !== 'down') return;
    for (const unitId of this.inCad) add(unitId, 'lost');
    this.inCad.clear();
  }

  private forget({ command, undoes, endsUndo, after }: Fact) {
    // An undo is several commands. Until the last, the word is neither in force nor gone.
    for (const word of this.words) if (word.commandId === undoes && word.says !== 'answered') word.says = 'free';
    this.words = this.words.filter(({ commandId, says, unitId, cardId }) => {
      if (commandId === undoes) return !endsUndo;
      const neverSent = command.type === 'WithdrawAssignment' && says === 'busy' && unitId === command.unitId;
      return !(neverSent && (!cardId || homeOf(after, cardId) === homeOf(after, command.cardId)));
    });
  }

  learn(fact: Fact) {
    if (!setAside(fact)) {
      this.forget(fact);
      this.hear(fact);
    }
    for (const row of fact.after.rows.filter(looksFree)) {
      const { unitId } = row;
      must(row.since <= fact.now, 5, `${unitId} is available as of ${row.since}.`);
      must(!this.inCad.has(unitId), 5, `${unitId} is in CAD, and is counted as free.`);
      const words = this.words.filter((word) => word.unitId === unitId).sort((a, b) => secondsFrom(b.at, a.at));
      const answeredAt = words.findLastIndex(({ says }) => says === 'answered');
      const latest = words.findLast(
        ({ says }, index) => says !== 'answered' && !(says === 'lost' && index < answeredAt),
      );
      must(
        !latest || latest.says === 'free',
        5,
        `${unitId} shows as free, but its latest word is ${latest?.commandId}: ${latest?.says}.`,
      );
    }
  }
}
