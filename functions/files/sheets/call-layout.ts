import { STAGES } from '../../domain/cards/card.ts';
import type { ResponseFields } from '../../domain/cards/fields.ts';
import { callShape, responseShape } from '../../domain/cards/schema.ts';
import { keysOf } from '../../domain/values.ts';
import { isLevel } from './cells.ts';
import { CALL_SIGNS, DAYS, DESCRIPTION, IDS, NAMES, PHONES, PLACE, someOf, TEXT, TIMES } from './contents.ts';
import { type ColumnSpec, type Layout, listed } from './headings.ts';

/** A unit's own time is better than the incident's first, and a call is over when its last unit clears. */
const stage = (names: string, which = '-first --last'): ColumnSpec => ({
  names: listed(names),
  with: `+unit units vehicle apparatus ambulance crew primary ${which}`,
  holds: TIMES,
});

/** The columns of a call sheet, in the words of US dispatch systems, NEMSIS, NFIRS and cities' open data. */
const MAIN = {
  runNumber: {
    names: listed(`run number, run, run id, incident number, incident id, call number, call id, event number, event id,
      card number, case number, cad number, cad id, case id, cfs number, cfs id, cfs, dispatch number, response number,
      alarm number, job number, trip number, reported number, sequence number?, incident key, incident?, event?, call?,
      item, number?, id?`),
    with: 'number id randomized agency',
    holds: IDS,
  },
  unit: {
    names: listed(`unit, call sign, radio name, radio id, unid, units, vehicle, ambulance, apparatus, resource,
      resources, squad?, truck?, rig?, medic?, company?`),
    with: 'id number name code unit assigned dispatch responding response rescue -primary -first -arrived',
    holds: CALL_SIGNS,
  },
  callType: {
    names: listed(`call type, incident type, event type, nature, problem, complaint, incident description,
      call description, event description, tycod, type?, classification?, reason?, emergency?, category?, incident?, title?`),
    with: '+final -initial -original chief dispatch type reported primary',
    holds: DESCRIPTION,
  },
  priority: {
    names: listed('priority, severity, acuity, response level, urgency, p!'),
    with: '+final -initial -original -description level code number dispatch response current',
    holds: TEXT,
  },
  address: {
    names: listed('address, location, street name, street, block?, intersection?, place?, where?'),
    with: 'scene street full block location line pickup description hundred',
    holds: PLACE,
  },
  date: {
    names: listed(`date, received date, run date, alarm date, created date?, reported date?, entry date?, service date,
      response date?, day?, shift date, dispatch date`),
    holds: DAYS,
  },
  received: {
    names:
      listed(`received, psap, call time?, called, call in, toc, phone pickup, phone pick up, answered, alarm, reported, created,
      incident time?, event time?, entry, entered, opened, open?, initiated, dispatch notified, queue, entered queue, ad time?,
      response date!, start?, time?, date?`),
    with: 'first -utc -gmt phone',
    holds: TIMES,
  },
  dispatched: stage(
    'dispatch, unit notified, unit notified dispatch, assigned, toned, tone out, paged, alerted, notified?, sent?, ds time?',
  ),
  enRoute: stage('en route, en route scene, responding, activation, rolling, er?, response?, mobile?, en time?'),
  onScene: stage('on scene, at scene, arrived scene, arrived, on location, os?, scene?, ar time?'),
  transporting:
    stage(`transport, to er, to ed, depart scene, to hospital, to destination, en route hospital, en route destination,
    transport hospital, transport begin, transport start, depart?, tx?, loaded?, tr time?`),
  atHospital:
    stage(`at hospital, at er, at ed, arrived er, arrived ed, arrived hospital, at destination, arrived destination, patient arrived destination,
    arrived facility, transport arrived, transport complete, transport end, hospital?, destination?, ah?`),
  available: stage(
    'available, in service, back in service, clear, clear hospital, clear destination, clear scene, close, complete, completed, finished, av?, xdts!, end?, in quarters',
    '--first -last',
  ),
  destination: {
    names: listed('destination, hospital, receiving facility, transport to, facility?, transport location'),
    with: 'receiving transport destination facility to',
    holds: { ...DESCRIPTION, judge: (evidence) => DESCRIPTION.judge({ ...evidence, weak: false }) },
  },
  disposition: {
    names: listed('disposition, outcome, result?, close code'),
    with: '+final -initial unit patient response',
    holds: DESCRIPTION,
  },
  notes: listed('notes, note, comments, comment, remarks, narrative'),
} satisfies Layout['columns'];

export const MAIN_COLUMNS = keysOf(MAIN);
export const TIME_COLUMNS = ['received', ...STAGES] as const;

const isOther = (name: string): boolean => name !== 'location' && !(name in MAIN);

/** The rest of the pad. Each goes by its field's name, so that `cards.csv` holds the whole card. */
export const CARD_COLUMNS = keysOf(callShape).filter(isOther);
export const RESPONSE_COLUMNS: (keyof ResponseFields)[] = keysOf(responseShape).filter(isOther);

const OTHERS = {
  ...(Object.fromEntries([...CARD_COLUMNS, ...RESPONSE_COLUMNS].map((name) => [name, [] as string[]])) as Record<
    (typeof CARD_COLUMNS | typeof RESPONSE_COLUMNS)[number],
    string[]
  >),
  houseNumber: listed('street number, address number, st number, block number'),
  streetDirection: listed('street prefix, street dir, pre dir, pre direction, dir!'),
  streetSuffix: listed('street type, st type, suffix!'),
  amPm: { names: listed('am pm!'), holds: someOf((cell) => /^[ap]\.?m?\.?$/i.test(cell), 'AM or PM') },
  apartment: { names: listed('apt, room, suite'), with: 'number' },
  callbackNumber: { names: listed('callback, call back, caller phone, phone'), with: 'phone caller', holds: PHONES },
  callerName: { names: listed('caller, reporting party'), holds: NAMES },
  callTakerId: listed('call taker'),
  description: listed('what happened'),
  gender: { names: listed('sex'), with: 'patient' },
  age: { names: [], with: 'patient' },
  dispatchCode: listed('determinant, determinant code, emd code, mpds code'),
  hazard: { names: listed('hazards, caution, cautions'), with: 'premise notes note' },
  als: { names: listed('als, als bls, level of care'), with: 'unit', holds: someOf(isLevel, 'levels of care') },
  origin: [],
  status: listed('unit status'),
};

const columns = { ...MAIN, ...OTHERS };
export type CallColumn = keyof typeof columns;

export const CALLS: Layout<CallColumn> = {
  columns,
  required: ['received'],
  leading: ['received', 'runNumber'],
  with: 'call incident event cad ems fire master',
  without: `min mins minutes sec secs seconds duration elapsed interval total average avg count quantity qy flag
    indicator indc valid update updated modified loaded police law staged staging canceled cancelled acknowledged cross
    city zip zipcode county district area zone beat box station home mailing billing latitude longitude lat lon long geo
    row object record year month week hour group delay due scheduled eta ip web birth
    recommended suggested closest nearest needed required estimated expected target goal not pd second dropoff`,
};

/** What can be salvaged from CAD may be partial (D1). */
export const FURTHER_UNITS = ['unit2', 'unit3', 'unit4', 'unit5', 'unit6'];

/** Its units may be in `Unit 1`, `Unit 2` and so on. In a call sheet each of those would have times of its own. */
export const ACTIVE_INCIDENTS: Layout<CallColumn> = {
  ...CALLS,
  columns: {
    ...columns,
    unit: { ...columns.unit, further: FURTHER_UNITS, numbered: true },
    ...Object.fromEntries(FURTHER_UNITS.map((name) => [name, []])),
  },
  required: [],
};
