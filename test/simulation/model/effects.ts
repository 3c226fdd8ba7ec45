import { callSign, type Fact, hazardsIn, homeOf, must, runningOn, runsOf, subjectOf } from './facts.ts';

const isOn = (card, unitId) => runningOn(card).some((each) => each.unitId === callSign(unitId));
const rowOf = ({ after }: Fact, unitId) => after.rows.find((row) => row.unitId === callSign(unitId));
const responseOf = ({ after, command }: Fact) =>
  runsOf(after).find(({ response }) => response.id === command.responseId)?.response;
const linesOf = ({ after }: Fact, commandId) =>
  after.radioLog.filter(({ id, struck }) => id.startsWith(`${commandId}.`) && !struck);

function statusHolds(fact: Fact, card) {
  const { command, after } = fact;
  const { unitId, status, late } = command;
  const row = rowOf(fact, unitId);
  const logged = linesOf(fact, command.id).some((line) => line.status === status);
  if (status === 'outOfService' || status === 'offDuty') return logged && !row?.free;
  const responses = (card ? card.responses : runsOf(after).map(({ response }) => response)).filter(
    (each) => each.unitId === unitId,
  );
  const timed = responses.some(({ times }) => times[status]);
  // What is said now about a unit's being available is its latest word, so the matrix must follow it.
  const current = status === 'available' && !late && command.at >= fact.now;
  return (logged || timed) && !(current && ['outOfService', 'unverified'].includes(row?.status));
}

function fieldsHold({ command: { fields }, saw }: Fact, card) {
  const { hazard, ...others } = fields;
  const struckOut =
    hazard === undefined ? [] : hazardsIn(saw.fields.hazard).filter((each) => !hazardsIn(hazard).includes(each));
  return (
    Object.entries(others).every(([name, value]) => (card.fields[name] ?? null) === value) &&
    !struckOut.some((each) => hazardsIn(card.fields.hazard).includes(each))
  );
}

/** What the board must hold once each command has taken effect. */
const EFFECTS: Record<string, (fact: Fact, card) => unknown> = {
  OpenCard: ({ command }, card) =>
    card?.fields.location === command.fields.location && (!command.unitId || isOn(card, command.unitId)),
  RecordPaperCard: ({ command }, card) =>
    command.responses.every(({ unitId }) => card.responses.some((each) => each.unitId === callSign(unitId))),
  AssignUnit: ({ command: { unitId, late } }, card) =>
    isOn(card, unitId) || card.queuedFor === unitId || (late && card.responses.some((each) => each.unitId === unitId)),
  SetUnitStatus: statusHolds,
  EditCard: fieldsHold,
  ChooseCall: ({ command, after }, card) =>
    [...after.cards.values()].every((each) => isOn(each, command.unitId) === (each === card)),
  DisregardUnit: ({ command }, card) =>
    card.responses.some((each) => each.unitId === command.unitId && each.times.available),
  WithdrawAssignment: (fact) => !responseOf(fact),
  CorrectTime(fact, card) {
    const { responseId, unitId, stage, time } = fact.command;
    // Two desks that enter one dispatch each have an id for it, and the board keeps the first.
    const { times } =
      card.responses.find(({ id }) => id === responseId) ?? card.responses.findLast((each) => each.unitId === unitId);
    return (times[stage] ?? null) === time;
  },
  MergeCard: ({ command, after }, card) => homeOf(after, command.intoCardId) === card,
  CloseCard: (_fact, card) => card.status === 'closed',
  VoidCard: ({ command, after }) => ['void', 'merged'].includes(after.cards.get(command.cardId).status),
  MarkEnteredInCad: (_fact, card) => card.status !== 'open' && card.entered,
  ReopenCard: ({ command, after }) => after.cards.get(command.cardId).status === 'open',
  StartDowntime: ({ after }) => after.phase === 'down',
  RestoreCad: ({ after }) => after.phase === 'hybrid',
  ReportCadFailedAgain: ({ after }) => after.phase === 'down',
  // Once CAD has failed again, the move makes the unit unverified, which is for promise 5 to check.
  MoveUnits: (fact) =>
    fact.overtaken ||
    fact.command.unitIds.every((unitId) => [undefined, fact.command.mode ?? 'cad'].includes(rowOf(fact, unitId)?.mode)),
};

/** Promise 7: "applied" means that it took effect. Anything else is a question, a refusal or a flag. */
export function checkEffect(fact: Fact) {
  const { command, flags, undoes, endsUndo } = fact;
  if (undoes) must(linesOf(fact, command.id).length === 0, 7, 'Undo wrote a line that nobody said in the radio log.');
  // A flag about the clock does not say that an entry had no effect.
  if (flags.some(({ kind }) => kind !== 'futureTime')) return;
  must(
    EFFECTS[command.type]?.(fact, subjectOf(fact)) ?? !EFFECTS[command.type],
    7,
    `${command.type} was applied, and the board does not show it.`,
  );
  if (!endsUndo || command.late) return;
  must(linesOf(fact, undoes).length === 0, 7, 'An entry that was undone still stands in the radio log.');
}
