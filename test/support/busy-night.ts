import type { Command, CommandDraft } from '../../functions/domain/downtime/commands.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { Floor } from './floor.ts';

const MINUTES_DOWN = 95;

type Timed = [minute: number, command: CommandDraft & { id?: string }];

const TAKER = { operator: 'J. Ferreira' };
const RADIO = { operator: 'K. Adeyemi' };
const BOSS = { operator: 'Grace Whitlock' };

const call = (minute, id, fields, more = {}): Timed => [minute, { type: 'OpenCard', id, fields, ...TAKER, ...more }];
const radio = (minute, command): Timed => [minute, { ...command, ...RADIO }];
const boss = (minute, command): Timed => [minute, { ...command, ...BOSS }];
const status = (minute, unitId, status, more = {}) => radio(minute, { type: 'SetUnitStatus', unitId, status, ...more });
const close = (minute, cardId, disposition?) => radio(minute, { type: 'CloseCard', cardId, disposition });

/** One unit's response. `minutes` are dispatch, en route, on scene, transporting, at hospital and available. */
function run(cardId, unitId, [dispatched, ...minutes]: (number | null)[], destination?, disposition?): Timed[] {
  const details = { transporting: { destination }, available: { disposition } };
  const stages = ['enRoute', 'onScene', 'transporting', 'atHospital', 'available'];
  return [
    radio(dispatched, { type: 'AssignUnit', cardId, unitId, fields: { responseCode: 3 } }),
    ...minutes.flatMap((minute, index) =>
      minute === null ? [] : [status(minute, unitId, stages[index], details[stages[index]])],
    ),
  ];
}

const patient = (age, gender, conscious = 'yes', breathing = 'yes') => ({
  ...{ source: 'E-911', addressVerified: true, withPatient: 'yes', patientCount: 1 },
  ...{ age, ageUnit: 'years', gender, conscious, breathing },
});

const what = (priority, callType, dispatchCode, description) => ({ priority, callType, dispatchCode, description });

const who = (location, callerName, line, apartment?) => ({
  ...{ location, apartment, callerName },
  callbackNumber: `(757) 555-01${line}`,
});

const GENERAL = 'Seabright General';
const BAYSIDE = 'Bayside Medical Center';
const ANSWERING = ['M1', 'M2', 'M3', 'M4', 'M5', 'M6', 'M7', 'M8', 'A11', 'A12', 'A13', 'E3', 'E7', 'Z1'];

const commandPost = (): Timed[] => [
  ...['dispatch', 'command', 'fire'].map((channelId, index) =>
    radio(0.7 + index * 0.4, { type: 'ConfirmBroadcast', channelId }),
  ),
  boss(2, { type: 'FillPosition', position: 'responseGroup', name: 'Dana Okafor' }),
  boss(2.5, { type: 'FillPosition', position: 'runner', name: 'T. Brandvold' }),
  radio(3, { type: 'StartRollCall' }),
  ...ANSWERING.map((unitId, index) => radio(3.2 + index * 0.2, { type: 'AnswerRollCall', unitId })),
  ...['group', 'matrix', 'roll-call'].map((itemId, index) =>
    boss(4 + index, { type: 'TickChecklistItem', checklistId: 'captain', itemId }),
  ),
  ...['salvage', 'pads'].map((itemId) => radio(5, { type: 'TickChecklistItem', checklistId: 'dispatcher', itemId })),
  boss(19, { type: 'FillPosition', position: 'dispatchGroup', name: 'Grace Whitlock', checkedInWith: 'R. Castellan' }),
  boss(20, { type: 'TickChecklistItem', checklistId: 'ech10', itemId: 'report' }),
  boss(21, { type: 'NameTacChannel', channel: 'TAC 2' }),
  boss(26, { type: 'FillPosition', position: 'hospital', name: 'Luis Marchetti', place: GENERAL }),
  boss(31, { type: 'FillPosition', position: 'hospital', name: 'Priya Lindqvist', place: BAYSIDE }),
  status(33, 'A13', 'enRoute', { location: 'Oceanfront post' }),
  status(41, 'A13', 'available', { location: 'Oceanfront post' }),
  radio(47, { type: 'LogRadioMessage', text: 'Inlet bridge is up until 05:00. Use the causeway.' }),
  status(58, 'M8', 'outOfService', { location: 'Station 8', text: 'Stretcher latch broken' }),
  radio(77, { type: 'LogRadioMessage', unitId: 'Z1', text: 'Staying at the oceanfront for bar closing' }),
];

const finishedCalls = (): Timed[] => [
  call(
    1,
    'carried-fall',
    { cadNumber: '26-018339', location: '77 Tern Ct', callType: 'Fall', priority: '3' },
    { origin: 'carriedOver' },
  ),
  ...run('carried-fall', 'A11', [1.2, null, 6, 21, 34, 52], BAYSIDE, 'STABLE'),
  close(53, 'carried-fall'),
  call(7, 'chest-pain', {
    ...who('2140 Sandpiper Rd', 'Marta Villanueva', 31, 'Apt 3B'),
    ...what('1', 'Chest pain', '10-D-2', 'Husband has crushing chest pain, gray and sweating'),
    ...patient(67, 'Male'),
  }),
  ...run('chest-pain', 'M4', [7.7, 8.5, 13, 27, 36, 55], GENERAL, 'SERIOUS'),
  ...run('chest-pain', 'E3', [7.9, 9, 12, null, null, 28], undefined, 'ASSIST'),
  radio(55.5, {
    type: 'EditResponse',
    cardId: 'chest-pain',
    unitId: 'M4',
    fields: { transportCode: 2, onSceneWith: 'Fire', startMileage: 48210.4, endMileage: 48216.9 },
  }),
  close(56, 'chest-pain'),
  call(15, 'refusal', {
    ...who('900 Boardwalk', 'Hotel night desk', 32, 'Driftwood Inn lobby'),
    ...what('3', 'Sick person', '26-A-1', 'Guest feels dizzy'),
    ...patient(24, 'Female'),
  }),
  ...run('refusal', 'A12', [16.5, 17.5, 25, null, null, 39], undefined, 'REFUSAL'),
  close(40, 'refusal'),
  call(24, 'seizure', {
    ...who('18 Marsh Hen Ln', 'Devon Achterberg', 33),
    ...what('2', 'Seizure', '12-C-4', 'Daughter had a fit with a fever, now drowsy'),
    ...patient(3, 'Female'),
  }),
  ...run('seizure', 'M2', [24.8, 25.6, 31, 43, 58, 74], "Tidewater Children's", 'STABLE'),
  close(75, 'seizure'),
  call(44, 'alarm', {
    ...who('5 Ketch Pl', 'Alarm company', 34),
    ...what('3', 'Sick person', '32-B-2', 'Pendant alarm'),
  }),
  ...run('alarm', 'A12', [45.5, 46.5, null, null, null, 50], undefined, 'CANCELLED'),
];

const liveCalls = (at: (minute: number) => string): Timed[] => [
  call(
    2,
    'carried-transfer',
    { cadNumber: '26-018341', location: 'Heron Point Care Home', callType: 'Transfer', priority: '3' },
    { origin: 'carriedOver' },
  ),
  ...run('carried-transfer', 'M7', [2.2, 4, 29, 61, 83], BAYSIDE),
  call(52, 'overdose', {
    ...who('311 Cannery St', 'Would not say', 35, 'Rear unit'),
    ...what('1', 'Overdose', '23-D-1', 'Friend will not wake up, snoring'),
    ...patient(31, 'Male', 'no'),
    hazard: 'Large dog loose in the yard. Past assault on a crew: wait for police.',
  }),
  [52.5, { type: 'RequestPolice', cardId: 'overdose', reason: 'Scene safety', ...TAKER }],
  radio(54, { type: 'DeliverPoliceCard', cardId: 'overdose', to: 'Police desk 2' }),
  ...run('overdose', 'M3', [52.6, 53.5, 59]),
  call(66, 'collision', {
    ...who('Shore Dr & Inlet Ave', 'Paul Okonkwo-Reyes', 36),
    ...what('1', 'Traffic collision', '29-D-5', 'Two cars, one on its side, one person trapped'),
    patientCount: 3,
    hazard: 'Fuel on the road',
  }),
  [66.5, { type: 'RecordNotification', cardId: 'collision', agency: 'Fire', contact: 'Lt Sayle', ...TAKER }],
  [67, { type: 'RequestPolice', cardId: 'collision', reason: 'Road blocked both ways', ...TAKER }],
  ...run('collision', 'M1', [66.4, 67.2, 72, 89], GENERAL),
  ...run('collision', 'E7', [66.6, 67.8, 71]),
  ...run('collision', 'A11', [73, 73.8, 80]),
  radio(81, { type: 'AddNote', cardId: 'collision', text: 'Driver freed. Two others are walking.' }),
  call(78, 'breathing', {
    ...who('46 Osprey Way', 'Lena Thistlewood', 37),
    ...what('2', 'Breathing difficulty', '6-D-2', 'Short of breath since midnight, on home oxygen'),
    ...patient(81, 'Female'),
    hazard: 'Oxygen in use. Key is in the lockbox by the side door.',
  }),
  ...run('breathing', 'M4', [78.9, 79.7, 86]),
  call(82, 'cutter', {
    ...who('Coast Guard Station Inlet, fuel pier', 'A. Rasmussen', 38),
    ...what('2', 'Injury', '30-B-2', 'Deckhand with a crushed hand, coming in by boat'),
    ...{ coastGuard: 'emergency', callerRank: 'Petty Officer', callerUnit: 'Sector command center' },
    ...{ incidentArea: '4 miles east of the inlet', rendezvous: 'Fuel pier', rendezvousEta: at(108) },
    ...{ specialConditions: 'Steep ramp at low tide', otherResources: 'Harbor patrol' },
  }),
  [83, { type: 'TellSupervisor', cardId: 'cutter', name: 'Grace Whitlock', ...TAKER }],
  ...run('cutter', 'M5', [88, 89]),
  call(86, 'hip', {
    ...who('1208 Dune Crest Blvd', 'Night nurse', 39, 'Room 114'),
    ...what('3', 'Fall', '17-A-2', 'Slid out of bed, hip pain'),
    ...patient(88, 'Female'),
  }),
  call(90, 'airlift', {
    ...who('Seabright Airfield, hangar 2', 'M. Duquesne', 40),
    ...what('3', 'Transfer', undefined, 'Helicopter bringing a patient from the island clinic'),
    ...{ coastGuard: 'transfer', callerRank: 'Lieutenant', callerUnit: 'Air station', patientNeeds: 'Cardiac monitor' },
    ...{ fromFacility: 'Outer Island Clinic', fromContact: '(757) 555-0141', toFacility: GENERAL },
    ...{ patientCondition: 'stable', missionBegunBy: 'receivingFacility' },
    ...{ rendezvous: 'Hangar 2 apron', rendezvousEta: at(130) },
  }),
  call(92, 'stroke', {
    ...who('63 Lighthouse Rd', 'Ian Forsythe', 42),
    ...what('1', 'Stroke', '28-C-3', 'Face drooping and slurred speech, began 20 minutes ago'),
    ...patient(72, 'Male'),
  }),
  ...run('stroke', 'M6', [93.6]),
  call(94, 'collision-again', {
    ...who('Inlet Avenue and Shore Drive', 'Passer-by', 43),
    ...what('2', 'Traffic collision', '29-B-1', 'Car on its side'),
  }),
];

/** What an offline console sent once it was back. Each of these lands on the review list. */
const lateFacts = (): Timed[] => [
  status(62, 'A14', 'onScene', { late: true, location: 'Pier parking deck' }),
  status(64, 'M3', 'onScene', { late: true }),
];

/**
 * An invented outage at Seabright Beach that began 95 minutes before `now` and is still on: 14 cards in every state,
 * two Coast Guard calls, a likely duplicate, an overdue unit, a police card to hand over, and two flags.
 * Declare with `declaration`, then send `commands` in order as a supervisor. Cards' ids are words such as `overdose`.
 */
export function busyNight(now = new Date().toISOString()) {
  const at = (minute: number) => addSeconds(now, Math.round((minute - MINUTES_DOWN) * 60));
  const declaration = {
    ...{ kind: 'unplanned' as const, at: at(0), operator: 'Dana Okafor' },
    ...{ reason: 'Database server failed', lastRunNumber: '26-018342' },
  };
  const commands = [...commandPost(), ...finishedCalls(), ...liveCalls(at), ...lateFacts()]
    .sort(([a], [b]) => a - b)
    .map(([minute, command], index) => ({ id: `night-${index}`, ...command, at: at(minute) }) as Command);
  return { declaration, commands };
}

/** The same night on the pure rules. It runs from 03:00 to 04:35 in New York. */
export function busyFloor(declared = {}) {
  const { declaration, commands } = busyNight(addSeconds(new Floor().now, MINUTES_DOWN * 60));
  const floor = new Floor({ ...declaration, ...declared });
  floor.pass(MINUTES_DOWN * 60);
  for (const command of commands) floor.send(command, 'supervisor');
  return floor;
}
