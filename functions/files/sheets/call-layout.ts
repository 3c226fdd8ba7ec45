import { STAGES } from '../../domain/cards/card.ts';
import type { ResponseFields } from '../../domain/cards/fields.ts';
import { callShape, responseShape } from '../../domain/cards/schema.ts';
import { keysOf } from '../../domain/values.ts';
import type { Layout } from './headings.ts';

const usual = (list: string): string[] => list.split(', ');

/** The columns of a call sheet. A heading also matches with "time" or "at" before or after it. */
const MAIN = {
  runNumber: usual(
    'run, run no, run id, incident number, incident no, incident id, inc number, call number, call no, call id, event number, event id, card number, case number, cad number, cad no, cad id, incident, event, number',
  ),
  unit: usual(
    'unit id, unit number, units, call sign, unit call sign, unit name, assigned unit, assigned units, units assigned, vehicle, ambulance, apparatus, resource',
  ),
  callType: usual('incident type, event type, nature, nature of call, problem, chief complaint, complaint, type'),
  priority: usual('final priority, call priority, pri, prio'),
  address: usual('location, incident address, incident location, scene address, street address, addr'),
  date: usual('call date, incident date, date of call, date received, received date, run date, day'),
  received: usual(
    'call received, rec, recd, rcvd, recv, call time, time of call, call in, toc, created, reported, time, date time',
  ),
  dispatched: usual('dispatch, disp, dsp, unit dispatched, unit notified, assigned, toned'),
  enRoute: usual('responding, responded, enr, er, mobile'),
  onScene: usual('at scene, arrived, arrival, arrived on scene, arrived at scene, scene, os'),
  transporting: usual('transport, transported, left scene, leave scene, depart scene, departed scene, to hospital, tx'),
  atHospital: usual(
    'hospital time, hospital dttm, at hosp, arrived hospital, arrived at hospital, hospital arrival, at destination, arrived at destination',
  ),
  available: usual('avail, clear, cleared, in service, back in service, av'),
  destination: usual('hospital, hospital name, receiving hospital, receiving facility, transported to, dest'),
  disposition: usual('dispo, final disposition, call final disposition, call disposition, disposition code, outcome'),
  notes: usual('note, comments, comment, remarks, narrative'),
};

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
  apartment: usual('apt, room, suite'),
  callbackNumber: usual('callback, caller phone, phone, phone number'),
  callerName: usual('caller'),
  callTakerId: usual('call taker'),
  description: usual('what happened'),
  gender: usual('sex'),
  dispatchCode: usual('determinant, emd code'),
  hazard: usual('hazards, caution'),
  als: usual('als unit'),
  origin: [],
  status: usual('unit status'),
};

// The main columns come first, so that they have first pick of the headings.
const columns = { ...MAIN, ...OTHERS };
export type CallColumn = keyof typeof columns;

export const CALLS: Layout<CallColumn> = { columns, required: ['runNumber', 'received'] };

/** What can be salvaged from CAD may be partial (D1). */
export const ACTIVE_INCIDENTS: Layout<CallColumn> = { ...CALLS, required: ['runNumber'] };
