import type { Agency } from '../../../functions/domain/agency/schema.ts';
import type { CardFields, ResponseFields } from '../../../functions/domain/cards/fields.ts';
import { dispositionsOf, hospitalsOf, type Named } from '../command-line/vocabulary.ts';

export type Value = string | number | boolean | undefined;

export interface Spec<Name extends string = string> {
  name: Name;
  label: string;
  /** In twelfths of the card's width. */
  width: number;
  kind?: 'number' | 'age' | 'mileage' | 'checkbox' | 'time' | 'long';
  options?: readonly (readonly [value: Exclude<Value, undefined>, label: string])[];
  suggestions?: readonly string[];
  /** Suggestions that the start of a name is enough for. */
  known?: readonly Named[];
}
type CardSpec = Spec<keyof CardFields>;

const ANSWERS = [
  ['yes', 'Yes'],
  ['no', 'No'],
  ['unknown', 'Unknown'],
] as const;
const YES_NO = [
  [true, 'Yes'],
  [false, 'No'],
] as const;
const upTo = (most: number): Spec['options'] => Array.from({ length: most }, (_, index) => [index + 1, `${index + 1}`]);

export const CALL_TAKER: CardSpec = { name: 'callTakerId', label: 'Call-taker id', width: 4 };

/** In the order of the pad (C2), but for the priority: the dispatcher is waiting for that. */
export const callSpecs = ({ codes }: Agency): CardSpec[] => [
  { name: 'location', label: 'Address', width: 6 },
  { name: 'apartment', label: 'Apt, business, room', width: 3 },
  {
    name: 'priority',
    label: 'Priority',
    width: 3,
    ...(codes.priorities.length > 0 && {
      options: codes.priorities.map(({ code, label }) => [code, `${code} ${label}`]),
    }),
  },
  { name: 'addressVerified', label: 'Verified', width: 2, kind: 'checkbox' },
  { name: 'callbackNumber', label: 'Call-back number', width: 3 },
  { name: 'source', label: 'Source', width: 3, options: codes.sources.map((source) => [source, source]) },
  { name: 'callerName', label: 'Caller’s name', width: 4 },
  { name: 'callerAddress', label: 'Caller’s address', width: 3 },
  { name: 'callType', label: 'Incident type', width: 3, suggestions: codes.callTypes },
  { name: 'description', label: 'What happened', width: 6, kind: 'long' },
  { name: 'withPatient', label: 'With patient', width: 3, options: ANSWERS },
  { name: 'patientCount', label: 'Patients', width: 2, kind: 'number' },
  { name: 'age', label: 'Age', width: 3, kind: 'age' },
  { name: 'conscious', label: 'Conscious', width: 2, options: ANSWERS },
  { name: 'breathing', label: 'Breathing', width: 2, options: ANSWERS },
  { name: 'gender', label: 'Gender', width: 2, suggestions: ['Female', 'Male', 'Unknown'] },
  { name: 'dispatchCode', label: 'Dispatch code', width: 3 },
  { name: 'hazard', label: 'Hazard to crews', width: 5, kind: 'long' },
  { name: 'takenBy', label: 'Taken by', width: 2 },
];

export const CAD_NUMBER: CardSpec = { name: 'cadNumber', label: 'CAD number', width: 3 };

export const outcomeSpecs = (agency: Agency): CardSpec[] => [
  { name: 'disposition', label: 'Card’s disposition', width: 3, known: dispositionsOf(agency) },
  { name: 'cancelledAt', label: 'Canceled at', width: 3, kind: 'time' },
  CAD_NUMBER,
  { name: 'site', label: 'Tracked at (site)', width: 3 },
];

export const PLAN_SPECS: CardSpec[] = [
  { name: 'rank', label: 'Rank (1 goes first)', width: 3, kind: 'number' },
  { name: 'emsResponse', label: 'EMS response', width: 3 },
  { name: 'fireResponse', label: 'Fire response', width: 3 },
  { name: 'policeResponse', label: 'Police response', width: 3 },
];

const COAST_GUARD: CardSpec = {
  name: 'coastGuard',
  label: 'Coast Guard call',
  width: 4,
  options: [
    ['emergency', 'Active emergency'],
    ['transfer', 'Inter-facility transfer'],
  ],
};

const MISSION: CardSpec[] = [
  { name: 'callerRank', label: 'Caller’s rank', width: 4 },
  { name: 'callerUnit', label: 'Caller’s unit', width: 4 },
  { name: 'incidentArea', label: 'Incident area', width: 5 },
  { name: 'rendezvous', label: 'Rendezvous point', width: 5 },
  { name: 'rendezvousEta', label: 'ETA', width: 2, kind: 'time' },
  { name: 'specialConditions', label: 'Docks, ramps, obstacles, landing zone', width: 6, kind: 'long' },
  { name: 'otherResources', label: 'Other resources called', width: 6, kind: 'long' },
];

const TRANSFER: CardSpec[] = [
  { name: 'fromFacility', label: 'Sending facility', width: 6 },
  { name: 'fromContact', label: 'Sending facility’s contact', width: 6 },
  { name: 'toFacility', label: 'Receiving facility', width: 6 },
  { name: 'toContact', label: 'Receiving facility’s contact', width: 6 },
  { name: 'patientNeeds', label: 'Patient type or needs', width: 4, kind: 'long' },
  {
    name: 'patientCondition',
    label: 'Patient’s condition',
    width: 4,
    options: [
      ['needsEmergencyCare', 'Needs emergency care'],
      ['stable', 'Stable'],
    ],
  },
  {
    name: 'missionBegunBy',
    label: 'Mission begun by',
    width: 4,
    options: [
      ['regionalAirService', 'Regional air service'],
      ['otherAirService', 'Another air service'],
      ['receivingFacility', 'Receiving facility'],
    ],
  },
];

const BY_AIR_SERVICE: CardSpec[] = [
  { name: 'groundTransportArranged', label: 'Ground transport arranged', width: 4, options: YES_NO },
];

const BY_FACILITY: CardSpec[] = [
  { name: 'preferredProvider', label: 'Preferred provider', width: 4 },
  { name: 'preferredProviderCanGo', label: 'That provider can go', width: 4, options: YES_NO },
  { name: 'backupProvider', label: 'Backup provider', width: 4 },
];

/** Only the questions that the answers so far lead to (G2 to G4). */
export function coastGuardSpecs({ coastGuard, missionBegunBy }: CardFields): CardSpec[] {
  const transfer = coastGuard === 'transfer';
  return [
    COAST_GUARD,
    ...(coastGuard ? MISSION : []),
    ...(transfer ? TRANSFER : []),
    ...(transfer && missionBegunBy === 'regionalAirService' ? BY_AIR_SERVICE : []),
    ...(transfer && missionBegunBy === 'receivingFacility' ? BY_FACILITY : []),
  ];
}

/** A unit's part of the card (C3, C5). */
export const responseSpecs = (agency: Agency, transported: boolean): Spec<keyof ResponseFields>[] => [
  { name: 'destination', label: 'Hospital', width: 4, known: hospitalsOf(agency) },
  { name: 'disposition', label: 'Disposition', width: 4, known: dispositionsOf(agency, transported) },
  { name: 'responseCode', label: 'Resp. code', width: 2, options: upTo(3) },
  { name: 'transportCode', label: 'Trans. code', width: 2, options: upTo(4) },
  { name: 'respondingFrom', label: 'Responding from', width: 4 },
  { name: 'controller', label: 'Controller', width: 4 },
  { name: 'channelDispatcher', label: 'Channel dispatcher', width: 4 },
  { name: 'firstOnScene', label: 'First on scene', width: 3, kind: 'checkbox' },
  { name: 'onSceneWith', label: 'On scene with', width: 4, suggestions: ['Fire', 'Police', 'Sheriff'] },
  { name: 'availableFrom', label: 'Became available at', width: 5 },
  { name: 'startMileage', label: 'Start mileage', width: 4, kind: 'mileage' },
  { name: 'endMileage', label: 'End mileage', width: 4, kind: 'mileage' },
  { name: 'totalMileage', label: 'Total mileage', width: 4, kind: 'mileage' },
];
