import * as z from 'zod';
import type { FieldError } from '../problem.ts';
import { identifier, instant, shortText } from '../values.ts';
import { list } from './fields.ts';

interface Pattern {
  title: string;
  /** On the wall clock, so a shift that spans a clock change is an hour longer or shorter. */
  shiftHours: number;
  /** One letter to a shift: A is the first crew, and a dash is nobody. With none, the crews take turns. */
  sequence?: string;
}

export const PATTERNS = {
  '24/48': { title: '24/48', shiftHours: 24, sequence: 'ABC' },
  '48/96': { title: '48/96', shiftHours: 48, sequence: 'ABC' },
  kelly: { title: 'Kelly (9 days)', shiftHours: 24, sequence: 'ABACACBCB' },
  '12-hour': { title: '12-hour days and nights', shiftHours: 12, sequence: 'AB' },
  '2-2-3': { title: '12-hour days and nights, 2-2-3', shiftHours: 12, sequence: 'ABABCDCDABABABCDCDABABCDCDCD' },
  '4-on-4-off': { title: '12-hour days and nights, 4 on, 4 off', shiftHours: 12, sequence: 'ABABABABCDCDCDCD' },
  daily: { title: 'Daily rotation', shiftHours: 24 },
  weekly: { title: 'Weekly rotation', shiftHours: 168 },
  custom: { title: 'Your own sequence', shiftHours: 24 },
} satisfies Record<string, Pattern>;

/** A zone's clock cannot be read in just any year. */
export const shiftTime = instant.refine((at) => at >= '1971' && at < '2099', 'must be between 1971 and 2098');

const period = { from: shiftTime, to: shiftTime };

export const shiftSchema = z.lazy(() => z.strictObject({ ...period, personIds: z.array(identifier).max(50) }));

export const changeFields = {
  id: identifier,
  ...period,
  off: identifier.optional().describe('Who is off. Only their own shifts in the period change.'),
  on: identifier.optional().describe('Who works in their place, or as well if nobody is off'),
};

export const scheduleSchema = z.lazy(() =>
  z.strictObject({
    id: identifier.describe("A tier names it by this, so it cannot be a person's too."),
    title: shortText.describe('The position'),
    handover: z
      .string()
      .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time on a 24-hour clock, such as 07:00')
      .default('07:00')
      .describe("In the agency's zone"),
    pattern: z
      .enum(Object.keys(PATTERNS) as (keyof typeof PATTERNS)[])
      .optional()
      .describe('Leave out if every shift is imported'),
    start: z.iso.date('must be a date, such as 2026-03-14').optional().describe('Any day on which the pattern begins'),
    crews: list(z.array(identifier).max(50), 26).describe('Ids of people, for crews A, B, C and so on'),
    sequence: z
      .string()
      .regex(/^[A-Z-]{1,400}$/, 'must be capital letters for crews and dashes for nobody, such as ABCD')
      .optional()
      .describe('For the custom pattern: one letter to a shift'),
    shiftHours: z.int().min(1).max(744).optional().describe('For the custom pattern. It is 24 if left out.'),
    shifts: z.array(shiftSchema).optional().describe('Imported. While one lasts, the pattern does not count.'),
    changes: z
      .array(z.strictObject({ ...changeFields, by: shortText.optional() }))
      .optional()
      .describe('Trades and sick calls, in the order of their entry'),
  }),
);

export type Schedule = z.output<typeof scheduleSchema>;
export type Shift = z.output<typeof shiftSchema>;
export type Change = NonNullable<Schedule['changes']>[number];

export const crewLetter = (index: number): string => String.fromCharCode(65 + index);
export const crewIndex = (letter: string): number => letter.charCodeAt(0) - 65;

export function patternOf({ pattern = 'custom', crews, sequence, shiftHours }: Schedule): Required<Pattern> {
  const own = pattern === 'custom' && { sequence: sequence ?? '', shiftHours: shiftHours ?? 24 };
  return { sequence: crews.map((_, index) => crewLetter(index)).join(''), ...PATTERNS[pattern], ...own };
}

/** How many crews the pattern takes. */
export const crewsNeeded = (schedule: Schedule): number =>
  Math.max(1, ...[...patternOf(schedule).sequence].map((letter) => crewIndex(letter) + 1));

type Fault = [field: string, message: string | false];

function patternFaults(schedule: Schedule): Record<string, string | false> {
  const { pattern, start, crews, sequence, shiftHours } = schedule;
  if (!pattern) return { pattern: crews.length > 0 && 'is needed, or the crews would never be on duty' };
  const needed = crewsNeeded(schedule);
  const onlyCustom = pattern !== 'custom' && 'is only for the custom pattern';
  return {
    start: !start && 'is needed: give a day on which crew A begins the pattern',
    sequence: sequence ? onlyCustom : !onlyCustom && 'is needed for the custom pattern',
    shiftHours: !!shiftHours && onlyCustom,
    crews: crews.length !== needed && `must be ${needed} for this pattern, and not ${crews.length}`,
  };
}

function faultsOf(schedule: Schedule, personIds: ReadonlySet<string>, onTree: boolean): Fault[] {
  const { id, crews, shifts = [], changes = [] } = schedule;
  const unknown = (ids: readonly (string | undefined)[]): string | false => {
    const stranger = ids.find((each) => each !== undefined && !personIds.has(each));
    return onTree && stranger !== undefined && `"${stranger}" is not one of the people`;
  };
  const backward = ({ from, to }: Shift | Change): string | false => to <= from && 'must end after it starts';
  return [
    ['id', personIds.has(id) && `"${id}" is also the id of a person`],
    ...Object.entries(patternFaults(schedule)),
    ...crews.map((crew, index): Fault => [`crews[${index}]`, unknown(crew)]),
    ...shifts.map((each, index): Fault => [`shifts[${index}]`, backward(each) || unknown(each.personIds)]),
    ...changes.map((each, index): Fault => [`changes[${index}]`, backward(each) || unknown([each.off, each.on])]),
  ];
}

/**
 * What the schedules' shape cannot show to be wrong. A schedule's people are checked once it is on the tree, so that a
 * program which knows nothing of schedules can still replace the people and the tree.
 */
export function scheduleErrors(
  schedules: readonly Schedule[],
  people: readonly { id: string }[],
  tree: readonly { tiers: string[][] }[],
): FieldError[] {
  const personIds = new Set(people.map(({ id }) => id));
  const onTree = new Set(tree.flatMap(({ tiers }) => tiers.flat()));
  return schedules.flatMap((schedule, index) =>
    faultsOf(schedule, personIds, onTree.has(schedule.id)).flatMap(([field, message]) =>
      message ? { field: `schedules[${index}].${field}`, message } : [],
    ),
  );
}
