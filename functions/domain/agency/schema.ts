import * as z from 'zod';
import { isTimeZone } from '../time.ts';
import { identifier, longText, shortText, text } from '../values.ts';
import { list, seconds } from './fields.ts';
import { floorSettings } from './floor.ts';
import { notificationSettings, PERSON_GROUPS } from './notification.ts';

/** Besides a branch of the tree, a checklist can be held by a group of people or by a position in the downtime. */
export const CHECKLIST_HOLDERS = [
  ...PERSON_GROUPS,
  'responseGroup',
  'dispatchGroup',
  'streetOperations',
  'hospital',
] as const;

const checklistSchema = z.lazy(() =>
  z.strictObject({
    id: identifier,
    title: shortText.describe('The role whose list it is'),
    forCrews: z.boolean().optional().describe("Shown on crews' phones as standing instructions, and not checked off"),
    holders: z
      .array(identifier)
      .max(100)
      .optional()
      .describe(
        `Whose personal link shows it: ids of branches, or ${CHECKLIST_HOLDERS.join(', ')}. Left out, it goes by titles.`,
      ),
    items: list(
      z.strictObject({
        id: identifier,
        text: text(500),
        phase: z.enum(['planned', 'down', 'hybrid', 'review']).default('down'),
        totalOnly: z.boolean().optional().describe('Applies only in a total failure'),
        paperOnly: z.boolean().optional().describe('Does not apply when only the mobile terminals are down'),
      }),
      100,
    ),
  }),
);

export const surveyQuestionSchema = z.strictObject({
  id: identifier,
  text: text(500),
  kind: z.enum(['scale', 'yesNo', 'text']).default('scale').describe('A scale runs from 1 (poor) to 5 (good).'),
});

const timersSchema = z.lazy(() =>
  z.strictObject({
    acknowledgeSeconds: seconds(180).describe('How long a page waits for an answer before a repeat or the next tier'),
    longDelaySeconds: seconds(1800).describe('A yes with a longer delay than this does not stop escalation'),
    prolongedSeconds: seconds(4 * 3600),
    surveyDelaySeconds: seconds(3600).describe('From back to normal until the survey goes out, to edit or waive it'),
    surveyReminderSeconds: seconds(2 * 86_400),
    surveyCloseSeconds: seconds(7 * 86_400),
    actionReminderSeconds: seconds(7 * 86_400),
    overdueSeconds: z
      .strictObject({
        dispatched: seconds(120),
        enRoute: seconds(900),
        onScene: seconds(1800),
        transporting: seconds(2400),
        atHospital: seconds(1800),
      })
      .prefault({})
      .describe('How long a unit may stay in a status, unheard, before it shows as overdue'),
  }),
);

const targetSchema = z.lazy(() =>
  z.strictObject({
    measure: z.enum(['callToDispatch', 'callToScene']),
    priority: text(40).optional().describe('Leave out for all calls'),
    seconds: z.number().positive(),
    percent: z.number().min(1).max(100).default(90),
  }),
);

/** The shape of an agency file. `validateAgency` also checks its phones and cross-references. */
export const agencySchema = z
  .lazy(() =>
    z.strictObject({
      name: shortText,
      shortName: text(20).optional().describe('Used in texts'),
      zone: text(60).refine(isTimeZone, 'must be an IANA time zone, such as America/New_York'),
      country: z
        .string()
        .regex(/^[A-Z]{2}$/, 'must be a two-letter country code')
        .default('US')
        .describe('For phone numbers without a country code'),
      nemsisAgencyNumber: text(15).optional(),
      runNumberPrefix: z
        .string()
        .regex(/^[A-Z]{1,6}$/, 'must be 1 to 6 capital letters')
        .default('DT')
        .describe("Starts run numbers when CAD's last is unknown. Give a standby laptop its own."),
      ...notificationSettings(),
      ...floorSettings(),
      scripts: z
        .partialRecord(
          z.enum(['down', 'total', 'terminals', 'restored', 'terminalsRestored', 'normal', 'allClear']),
          longText,
        )
        .default({})
        .describe('Broadcast scripts that replace the built-in ones. {agency} and {time} are filled in.'),
      checklists: list(checklistSchema, 30),
      survey: z
        .strictObject({
          whenNeeded: z.boolean().default(false).describe('Wait for a commander to send or waive it'),
          anonymous: z.boolean().default(false),
          reminders: z.int().min(0).max(10).default(2),
          questions: list(surveyQuestionSchema, 50),
        })
        .prefault({}),
      timers: timersSchema.prefault({}),
      targets: z
        .array(targetSchema)
        .max(50)
        .default([{ measure: 'callToDispatch', seconds: 60, percent: 90 }]),
    }),
  )
  .meta({ id: 'Agency' });

export type Agency = z.output<typeof agencySchema>;
export type AgencyFile = z.input<typeof agencySchema>;
export type Checklist = z.output<typeof checklistSchema>;
export type SurveyQuestion = z.output<typeof surveyQuestionSchema>;
export type Target = z.output<typeof targetSchema>;
