import { localTime } from '../../functions/domain/time.ts';
import { currentRun } from '../../functions/domain/units/lookup.ts';
import { Desk } from '../console/desk.ts';

const radioWords = Object.entries({
  '10-7': 'out of service',
  '10-8': 'available',
  '10-22': 'disregard',
  '10-23': 'on scene',
  '10-33': 'mayday',
  'in the barn': 'in quarters',
  SBG: 'GENERAL',
}).map(([say, means]) => ({ say, means }));

/**
 * 14:20 in New York, with a unit at every stage:
 * M1 dispatched to 1045; M2 en route to 1047 alone; M6 and E3 en route to 1046; M4 on scene at 1043; E7 on scene at
 * 1048; M5 transporting to General from 1049; M7 at General from 1050; M8 out of service. The rest are free, and 1044
 * waits at priority 3.
 */
export function busyChannel() {
  const desk = new Desk('seabright-beach', { radioWords });
  desk.now = '2026-03-14T18:00:00.000Z';
  for (const location of ['1 Dune Rd', '2 Gull Ln', '3 Reef Ct', '4 Sail Way', '5 Surf Dr', '6 Tern Pl'])
    desk.send({ type: 'OpenCard', fields: { location } });
  desk.type('M4 1043', 'M1 1045', 'M6 E3 1046', 'M2 1047', 'E7 1048', 'M5 1049', 'M7 1050', '1044 PRI 3', 'M8 OOS');
  desk.pass(60);
  desk.type('M2 M6 E3 ER');
  desk.pass(60);
  desk.type('M4 E7 M5 M7 OS');
  desk.pass(60);
  desk.type('M5 TX GENERAL 45210', 'M7 TX GENERAL');
  desk.pass(60);
  desk.type('M7 AH').now = '2026-03-14T18:20:00.000Z';
  return desk;
}

const pairs = (fields) =>
  Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([name, value]) => `${name}=${value}`);

/** A command in short. A card is named only where it is not the unit's own. */
function short(command, { state, agency }: Desk) {
  const { type, unitId, unitIds, status, milestone, cardId, at, fields, unitFields, ...rest } = command;
  const { anyway: _anyway, cardIds: _cardIds, fromCardId: _from, maydayId: _mayday, ...more } = rest;
  const own = unitId && currentRun(state, unitId)?.card.id === cardId;
  const run = cardId && !own && state.cards.get(cardId).runNumber.slice(-4);
  const details = pairs({ ...more, ...fields, ...unitFields, at: at && localTime(at, agency.zone) });
  return [unitId ?? unitIds?.join(' '), status ?? milestone ?? type, run, ...details].filter(Boolean).join(' ');
}

/** What the line does, or `? ` and the first line that is offered in its place. */
export function heard(desk: Desk, line: string) {
  const reading = desk.read(line);
  if (reading.kind === 'steps') return reading.steps.map(({ command }) => short(command, desk)).join('; ');
  return reading.kind === 'unclear' ? `? ${reading.choices[0]?.line ?? reading.says}` : `show ${reading.kind}`;
}
