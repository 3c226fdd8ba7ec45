import { type Mileage, readMileage } from '../../../../functions/domain/cards/mileage.ts';
import type { Meaning } from './meaning.ts';

/** Reads a match. `typed` is the matched stretch of the line, and the groups are in capitals. */
type Read = (groups: (string | undefined)[], typed: string) => Meaning | undefined;

const MILES = '(\\d[\\d,]*(?:\\.\\d+)?|\\.\\d+)';
const ODOMETER = '(?:MILEAGE|MILAGE|MILES|ODOMETER|ODO)';
const MINUTES = '(?:MINUTES?|MINS?)';
const PATIENTS = '(?:PATIENTS?|PTS?)';
const PARTY = `(?:THE )?(PD|POLICE|LAW|LAW ENFORCEMENT|LEO?|SO|SHERIFF|DEPUTY|DEPUTIES|TROOPERS?|STATE POLICE|FIRE|FD|FIRE DEPARTMENT|COMMAND|SUPERVISOR|CALLER|DISPATCH|ENGINE|COAST GUARD|LIFEGUARDS?|CORONER)`;
const PARTY_STATUS =
  '(?:ON SCENE|ON LOCATION|EN ROUTE|OS|ER|RESPONDING|ARRIV(?:ED|ING)|STAG(?:ED|ING)|TRANSPORTING|CLEAR(?:ED|ING)?|AVAILABLE|LEFT|LEAVING)';

function mileage(typed = '', field?: keyof Mileage): Meaning | undefined {
  const miles = readMileage(typed);
  return miles === undefined ? undefined : { kind: 'mileage', miles, field };
}

/** No odometer reads this low, so it is the length of the trip. */
const LONGEST_TRIP = 500;

const remark: Read = () => ({ kind: 'remark' });
const patients: Read = ([count]) => ({ kind: 'patients', count: Number(count) });

const PATTERNS: [source: string, read: Read][] = [
  ['(?:TIME |AS OF )?@?(\\d\\d?(?::?\\d\\d)?(?::\\d\\d)? ?[AP]\\.?M)', ([typed = '']) => ({ kind: 'time', typed })],
  ['(?:TIME |AS OF )?(\\d\\d?:\\d\\d(?::\\d\\d)?)(?: HOURS| HRS)?', ([typed = '']) => ({ kind: 'time', typed })],
  ['(?:@|TIME |AS OF )(\\d[\\d:]*)(?: HOURS| HRS)?', ([typed = '']) => ({ kind: 'time', typed })],
  ['(\\d{3,4}) ?(?:HOURS|HRS)', ([typed = '']) => ({ kind: 'time', typed })],
  [`(?:ABOUT )?(\\d{1,3}) ?${MINUTES} AGO`, ([minutes]) => ({ kind: 'ago', minutes: Number(minutes) })],
  [`(?:WITH )?(?:AN )?ETA(?: OF| IS)?(?: ABOUT)? \\d[\\d:-]*(?: ?${MINUTES})?`, remark],
  [`(?:WITH )?(?:A |ABOUT )?\\d{1,3}[ -]?(?:${MINUTES} )?(?:ETA|OUT|AWAY)`, remark],
  [`IN (?:ABOUT )?(?:\\d{1,2}|A FEW|A)(?: ?${MINUTES})?`, () => ({ kind: 'notYet' })],
  [
    `(?:START|STARTING|BEGIN|BEGINNING)(?: ${ODOMETER})?(?: IS| OF)? ${MILES}`,
    ([miles]) => mileage(miles, 'startMileage'),
  ],
  [`(?:END|ENDING)(?: ${ODOMETER})?(?: IS| OF)? ${MILES}`, ([miles]) => mileage(miles, 'endMileage')],
  [
    `(?:TOTAL|LOADED|TRIP)(?: ${ODOMETER})?(?: IS| OF)? ${MILES}(?: MILES)?`,
    ([miles]) => mileage(miles, 'totalMileage'),
  ],
  [`${ODOMETER}(?: IS| OF)? ${MILES}`, ([miles]) => mileage(miles)],
  [
    `${MILES} ?(?:LOADED )?(?:MILES?|MI)`,
    ([miles = '']) => mileage(miles, Number(readMileage(miles)) <= LONGEST_TRIP ? 'totalMileage' : undefined),
  ],
  [`${MILES} (?:MILES?|BLOCKS?) (?:OUT|AWAY)`, remark],
  [
    '(?:(?:UPGRAD|DOWNGRAD|REDUC|CONTINU)(?:E|ED|ING) (?:TO )?)?(?:(?:RESPONSE |TRANSPORT )?CODE[ -]?|C-?)(\\d)',
    ([code]) => ({ kind: 'code', code: Number(code) }),
  ],
  [
    '(UP|DOWN)GRAD(?:E|ED|ING)(?: TO)?(?: A)?(?: PRIORITY| PRI)? (?!CODE|TO|\\d{3})P?(?:(?<=P)(?=\\d)|(?<!P))([^ "]+)',
    ([way, typed = '']) => ({ kind: 'priority', typed, way: way === 'UP' ? 'up' : 'down' }),
  ],
  ['(?:PRIORITY|PRIO|PRI)(?: IS| TO)? ([^ "]+)', ([typed = '']) => ({ kind: 'priority', typed })],
  ['(?:PRIORITY|PRI|P)-?(\\d)', ([typed = '']) => ({ kind: 'priority', typed })],
  [`(\\d{1,3}) ?${PATIENTS}(?: ON BOARD| ABOARD| TOTAL)?`, patients],
  ['(\\d{1,2}) (?:ON BOARD|ABOARD)', patients],
  [`(?:${PATIENTS} )?(?:X ?|TIMES )(\\d{1,2})`, patients],
  [`WITH (\\d)(?: ${PATIENTS})?(?: ON BOARD| ABOARD)?`, patients],
  ['\\d{1,3}[ -]?(?:YOM|YOF|YO|Y/O|MO|YEARS?[ -]OLD|MONTHS?[ -]OLD)', remark],
  [`(?:${PATIENTS}(?: IS)? )(?:STABLE|CRITICAL|SERIOUS|(?:A )?PRIORITY \\d)`, remark],
  [`WITH ${PARTY}`, (_groups, typed) => ({ kind: 'with', party: typed.replace(/^(with|w\/)\s*(the\s+)?/i, '') })],
  [`(?:BY|PER|FOR|(?:WAITING|AWAITING|HOLDING)(?: FOR| ON)?) ${PARTY}`, remark],
  [
    `${PARTY}(?: IS| ARE| HAS| HAVE)?(?: NOT)? ${PARTY_STATUS}`,
    ([party]) => (party === 'DISPATCH' ? undefined : { kind: 'remark' }),
  ],
  [
    '(?:RUN|CALL|INCIDENT|INC|CARD|NUMBER)(?: RUN| NUMBER)? ([A-Z]*-?\\d[\\d-]*)',
    ([typed = '']) => ({ kind: 'run', typed }),
  ],
  [
    '(?:STATION|STA|STN|DISTRICT|ZONE|SECTOR|BASE) ?(\\d{1,3}[A-Z]?)',
    ([number], typed) => {
      const word = /^(district|zone|sector|base)/i.exec(typed)?.[0].toLowerCase() ?? 'station';
      return { kind: 'place', place: `${word.charAt(0).toUpperCase()}${word.slice(1)} ${number}` };
    },
  ],
];

const COMPILED = PATTERNS.map(([source, read]) => [new RegExp(`^(?:${source})(?= |$)`), read] as const);

/** Every phrase with a number or a name in it that starts these keys, and how many of them it takes. */
export function patternsAt(keys: readonly string[], typed: (length: number) => string): [number, Meaning][] {
  const rest = keys.join(' ');
  return COMPILED.flatMap(([pattern, read]): [number, Meaning][] => {
    const [whole, ...groups] = pattern.exec(rest) ?? [];
    const length = whole?.split(' ').length ?? 0;
    const meaning = length > 0 && read(groups, typed(length));
    return meaning ? [[length, meaning]] : [];
  });
}
