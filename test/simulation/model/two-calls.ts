import type { Board } from '../board.ts';
import { callSign, type Fact, homeOf, must, runningOn } from './facts.ts';

/** Promise 4: a unit on two calls at once is an alarm. */
export function checkTwoCalls({ cards, alerts }: Board) {
  const units = [...cards.values()].flatMap((card) => [
    ...new Set(runningOn(card).map(({ unitId }) => callSign(unitId))),
  ]);
  for (const unitId of units.filter((each, index) => units.indexOf(each) < index))
    must(
      alerts.some((each) => each.kind === 'twoCalls' && each.unitId === unitId),
      4,
      `${unitId} is on two calls, with no alarm.`,
    );
}

const LEAVING = ['ChooseCall', 'DisregardUnit', 'SwapUnits', 'WithdrawAssignment', 'CorrectTime'];

/** …until someone has chosen: a unit leaves a call on a word about that unit or that card, or else it is flagged. */
export function checkLeaving({ command, before, after, flags }: Fact) {
  const { type, status, milestone, whenBusy, responses = [] } = command;
  const named = [command.unitId, ...(command.unitIds ?? []), ...responses.map(({ unitId }) => unitId)]
    .filter(Boolean)
    .map(callSign);
  const leaves =
    ['available', 'outOfService', 'offDuty'].includes(status) ||
    LEAVING.includes(type) ||
    milestone === 'inQuarters' ||
    whenBusy === 'divert' ||
    responses.some(({ times }) => times.available);
  for (const old of before.cards.values()) {
    const card = homeOf(after, old.id);
    for (const { unitId } of runningOn(old)) {
      if (runningOn(card).some((each) => each.unitId === unitId)) continue;
      const ended =
        ['CloseCard', 'VoidCard', 'MarkEnteredInCad'].includes(type) && homeOf(after, command.cardId) === card;
      const chosen = ended || (leaves && named.includes(unitId));
      must(
        chosen || flags.some((each) => each.unitId === unitId),
        4,
        `${unitId} left run ${old.runNumber}, and nobody chose that.`,
      );
    }
  }
}
