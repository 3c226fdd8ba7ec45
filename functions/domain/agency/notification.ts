import * as z from 'zod';
import { identifier, shortText } from '../values.ts';
import { list, phone, seconds } from './fields.ts';
import { scheduleSchema } from './schedules.ts';

export const PERSON_GROUPS = ['supervisor', 'commander'] as const;

const personSchema = z.lazy(() =>
  z.strictObject({
    id: identifier,
    name: shortText,
    title: shortText.optional(),
    phone: phone.optional(),
    email: z.email().max(254).optional(),
    landline: phone.optional().describe('A number that is called, and never texted. It is stored in E.164 form.'),
    callAtOnce: z.boolean().optional().describe('Call with the page, without waiting for the text to wake them'),
    groups: list(z.enum(PERSON_GROUPS)).describe(
      'Supervisors get the survey and heartbeat pages. Commanders get the results and overdue actions.',
    ),
  }),
);

const branchSchema = z.lazy(() =>
  z.strictObject({
    id: identifier,
    title: shortText,
    when: z
      .enum(['always', 'total', 'prolonged'])
      .default('always')
      .describe('Page at every outage, only in a total failure, or once the outage is prolonged'),
    tiers: z
      .array(z.array(identifier).max(500))
      .max(10)
      .describe('Ids of people or schedules. Each later tier is the alternate.'),
  }),
);

/** The part of an agency file that says who is paged, and how. */
export const notificationSettings = () => ({
  people: list(personSchema, 1000),
  tree: list(branchSchema),
  schedules: list(scheduleSchema, 50).describe('Positions that a different person holds each day'),
  paging: z
    .strictObject({
      textsPerSecond: z.number().positive().max(20).default(1).describe('SMS parts that the sending number may send'),
      repeats: z.int().min(0).max(5).default(1).describe('How often a tier is paged again before its alternates'),
      callAfterSeconds: z
        .number()
        .positive()
        .max(3600, 'must be at most an hour')
        .optional()
        .describe('Call anyone whose text has gone unanswered this long. Leave out to call only those who are marked.'),
      callbackNumber: phone.optional().describe("The supervisor's number, which a call gives as a way to answer"),
    })
    .prefault({}),
  readiness: z
    .strictObject({
      testPageEveryDays: z.number().positive().max(365).optional().describe('Leave out for no scheduled test page'),
      testPageHour: z.int().min(0).max(23).default(10),
      drillEveryDays: z.number().positive().default(183),
      heartbeatSilenceSeconds: seconds(300),
    })
    .prefault({}),
});

export type Person = z.output<typeof personSchema>;
export type Branch = z.output<typeof branchSchema>;
