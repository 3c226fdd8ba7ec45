import { DAY_MS, HOUR_MS, orderShownBy, readDay } from '../../domain/typed-time/dates.ts';
import { readWrittenTime, type WrittenTime } from '../../domain/typed-time/written.ts';
import { asTyped, isNullDate } from './numeric-times.ts';

/** Some of a column's cells, from all over the sheet. */
export interface Sample {
  /** Those that hold something. */
  values: string[];
  /** One for each sampled row, to compare with another column's. */
  cells: string[];
}

export interface Evidence extends Sample {
  written: string;
  /** The heading could mean something else, so the cells must show that they belong. */
  weak: boolean;
  /** The cells of a column that has been chosen already. */
  cellsOf(column: string): readonly string[];
}

/** What a column's cells must be like. */
export interface Content {
  /** How much better than usual they suit it, or else what they are instead, such as "times". */
  judge(evidence: Evidence): number | string;
  /** Little else looks like this, so it counts for more than a heading's words. */
  distinctive?: boolean;
  /** Words that a heading has only to say what kind of thing is below it. */
  with?: string;
}

export const mostly = <Item>(items: readonly Item[], test: (item: Item) => boolean): boolean =>
  items.length > 0 && items.filter(test).length * 2 >= items.length;

const matching = (pattern: RegExp) => (cell: string) => pattern.test(cell);

function orNothing<Value>(read: (order: 'monthFirst' | 'dayFirst') => Value, cell: string): Value | undefined {
  try {
    return read(orderShownBy(cell) === 'dayFirst' ? 'dayFirst' : 'monthFirst');
  } catch {
    return undefined;
  }
}

/** Any year does, to see whether `3/14` is a day. A leap year has them all. */
const SOME_TIME = Date.UTC(2024, 6, 1);

const timeIn = (cell: string): WrittenTime | undefined =>
  cell ? orNothing((order) => readWrittenTime(asTyped(cell), order, SOME_TIME), cell) : undefined;

const isDay = (cell: string): boolean =>
  orNothing((order) => readDay(asTyped(cell), order, SOME_TIME), cell) !== undefined;

const isPhone = matching(/^(\+|\(?\d{3}\)?[-. ]+\d{3}[-. ]\d{4}|1[-. ]\(?\d{3}\)?[-. ]?\d{3}[-. ]\d{4})/);
const isFlag = matching(/^(y|n|yes|no|true|false)$/i);

/** What no name, address or description looks like. Plain numbers could be anything, and are not among them. */
const SHAPES = Object.entries({
  times: (cell: string) => /\d:\d\d/.test(cell) && timeIn(cell) !== undefined,
  dates: (cell: string) => /\d[-/ ]\w+[-/, ]+\d|^[a-z]{3}.*, \d{4}$/i.test(cell) && isDay(cell),
  coordinates: matching(/^(point *)?\(? *-?\d{1,3}\.\d{3,}( *[, ] *-?\d{1,3}\.\d{3,})? *\)?$/i),
  'phone numbers': isPhone,
  'email addresses': matching(/^\S+@\S+\.\S+$/),
  'yes or no': isFlag,
});

const shapeOf = (values: readonly string[], allowed?: string): string | undefined =>
  SHAPES.find(([shape, test]) => shape !== allowed && mostly(values, test))?.[0];

export const TEXT: Content = { judge: ({ values }) => shapeOf(values) ?? 0 };

const isWords = (cell: string): boolean => /\p{L}{4}/u.test(cell);
const hasDigit = matching(/\d/);

/** Words are better than their code. */
export const DESCRIPTION: Content = {
  with: '+description -code -id name',
  judge: ({ values, weak }) =>
    shapeOf(values) ?? (mostly(values, isWords) ? 3 : weak && mostly(values, isIdLike) ? 'codes' : 0),
};

export const PLACE: Content = {
  judge: ({ values, weak }) =>
    shapeOf(values) ?? (weak && !mostly(values, matching(/\p{L}/u)) ? 'numbers' : Number(mostly(values, hasDigit))),
};

export const NAMES: Content = {
  judge: ({ values }) => shapeOf(values) ?? (mostly(values, matching(/^\p{L}{0,5}[- ]?\d+$/u)) ? 'numbers' : 0),
};

/** A short word with a digit in it, such as `26-004512` or `F 2041`. */
export const isIdLike = (cell: string): boolean => /^(?=.*\d)([a-z]{1,4} )?[\w#./+,-]{1,40}$/i.test(cell);

export const IDS: Content = {
  // Some agencies' run numbers are grouped like a phone's.
  judge: ({ values, weak }) =>
    shapeOf(values, weak ? undefined : 'phone numbers') ?? (mostly(values, isIdLike) ? 0 : weak ? 'words' : -10),
};

export const CALL_SIGNS: Content = {
  judge({ values, weak, written }) {
    if ((weak || /s$/i.test(written)) && values.every(matching(/^\d$/))) return 'counts';
    return shapeOf(values) ?? (values.some(hasDigit) ? 0 : weak ? 'words' : -10);
  },
};

export const PHONES: Content = {
  with: 'number',
  judge: ({ values, weak }) => shapeOf(values, 'phone numbers') ?? (weak && !values.some(hasDigit) ? 'words' : 0),
};

export const EMAILS: Content = {
  with: 'address',
  judge: ({ values }) => (values.some(matching(/@/)) ? 0 : (shapeOf(values) ?? 'no email addresses')),
};

/** A column of a few known words. */
export const someOf = (isKnown: (cell: string) => boolean, what: string): Content => ({
  judge: ({ values, weak }) => ((weak ? mostly(values, isKnown) : values.some(isKnown)) ? 1 : `no ${what}`),
});

export const DAYS: Content = {
  with: 'time',
  judge({ values, weak, cellsOf }) {
    if (weak && mostly(cellsOf('received'), (cell) => timeIn(cell)?.day !== undefined))
      return 'days that are not needed';
    return mostly(values, isDay) || (!weak && values.some(hasDigit)) ? 0 : 'no dates';
  },
};

/** From an hour before the call to five hours after, or to two hours after on a 12-hour clock if it could be one. */
function follows(cell: string, { clock }: WrittenTime, received: WrittenTime): boolean {
  const after = clock - received.clock + HOUR_MS + 2 * DAY_MS;
  const couldBeHalved = cell.includes(':') && clock >= HOUR_MS && clock < 13 * HOUR_MS;
  return after % DAY_MS < 6 * HOUR_MS || (couldBeHalved && after % (DAY_MS / 2) < 3 * HOUR_MS);
}

/** `00:06:12` and `412` are times only if they come soon after the call. Otherwise they say how long something took. */
function judgeTimes({ cells, values, weak, cellsOf }: Evidence): number | string {
  const said = values.filter((cell) => !/^[0:.]+$/.test(cell) && !isNullDate(cell));
  if (said.length === 0) return weak ? 'only zeros' : 0;
  if (!mostly(said, (cell) => timeIn(cell) !== undefined || /\d:\d\d|^\d{4}$/.test(cell)))
    return shapeOf(said) ?? 'no times';
  const times = said.flatMap((cell) => timeIn(cell) ?? []);
  if (mostly(times, ({ day }) => day !== undefined)) return times.every(({ clock }) => clock === 0) ? 'dates' : 1;
  const received = cellsOf('received');
  const pairs = cells.flatMap((cell, row) => {
    const [time, start] = [timeIn(cell), timeIn(received[row] ?? '')];
    return time?.clock && start ? [{ follows: follows(cell, time, start), start: start.clock }] : [];
  });
  // Around midnight, a duration looks like a time that follows the call.
  const telling = pairs.filter(({ start }) => start >= 2 * HOUR_MS && start < 20 * HOUR_MS);
  const following = (telling.length > 0 ? telling : pairs).map((pair) => pair.follows);
  if (mostly(following, Boolean)) return 0;
  if (following.length === 0) return weak && !mostly(said, matching(/:|^\d{3,6}$/)) ? 'numbers' : 0;
  if (mostly(said, matching(/^(\d{1,3}([.,]\d+)?|0?[0-2]:\d\d(:\d\d)?)$/))) return 'durations';
  if (weak && mostly(said, matching(/^\d\d?:\d\d$/))) return 'durations';
  return weak && !mostly(said, matching(/:/)) ? 'numbers' : 0;
}

export const TIMES: Content = {
  distinctive: true,
  with: 'date time day hours hrs local utc gmt zulu z eastern central mountain pacific et est edt ct cst cdt mt mst mdt pst pdt alaska akst akdt hawaii hst',
  judge: judgeTimes,
};
