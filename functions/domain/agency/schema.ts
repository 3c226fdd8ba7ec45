import * as z from 'zod';
import { isTimeZone } from '../time.ts';
import { identifier, longText, shortText, text, unitId } from '../values.ts';

const phone = text(40).describe('As people write it. It is stored in E.164 form.');
const seconds = (fallback: number): z.ZodDefault<z.ZodNumber> =>
  z.number().positive().max(31_536_000, 'must be at most a year').default(fallback);
const list = <Item extends z.ZodType>(item: Item, max = 500): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item).max(max).default([]);

export const PERSON_GROUPS = ['supervisor', 'commander'] as const;

const personSchema = z.lazy(() =>
  z.strictObject({
    id: identifier,
    name: shortText,
    title: shortText.optional(),
    phone: phone.optional(),
    email: z.email().max(254).optional(),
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
    tiers: z.array(z.array(identifier).max(500)).max(10).describe('Ids of people. Each later tier is the alternate.'),
  }),
);

export const lineupUnitSchema = z.strictObject({
  id: unitId,
  kind: shortText.optional().describe('Such as medic, engine or helicopter'),
  als: z.boolean().optional().describe('Advanced life support'),
  station: shortText.optional(),
  crew: shortText.optional(),
});

const codeSchema = z.strictObject({ code: text(40), label: shortText });

const checklistSchema = z.lazy(() =>
  z.strictObject({
    id: identifier,
    title: shortText.describe('The role whose list it is'),
    forCrews: z.boolean().optional().describe("Shown on crews' phones as standing instructions, and not ticked"),
    items: list(
      z.strictObject({
        id: identifier,
        text: text(500),
        phase: z.enum(['planned', 'down', 'hybrid', 'review']).default('down'),
        totalOnly: z.boolean().optional().describe('Applies only in a total failure'),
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
      people: list(personSchema, 1000),
      tree: list(branchSchema),
      lineup: list(lineupUnitSchema.extend({ logins: list(shortText, 20).describe("Crews' usernames") }), 1000),
      channels: list(z.strictObject({ id: identifier, name: shortText, tactical: z.boolean().optional() }), 50),
      hospitals: list(z.strictObject({ id: identifier, name: shortText, phone: phone.optional() })),
      outsideAgencies: list(z.strictObject({ name: shortText, phone: phone.optional() })),
      codes: z
        .strictObject({
          priorities: list(codeSchema, 20).describe('Most urgent first'),
          sources: z.array(shortText).max(20).default(['E-911', 'EMS phone', "Sheriff's phone", 'Tie line']),
          callTypes: list(shortText),
          dryRun: list(codeSchema).describe('Dispositions of a response with no transport'),
          patient: list(codeSchema).describe('Dispositions of a transported patient'),
        })
        .prefault({}),
      scripts: z
        .partialRecord(z.enum(['down', 'total', 'restored', 'normal', 'allClear']), longText)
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
      paging: z
        .strictObject({
          textsPerSecond: z
            .number()
            .positive()
            .max(20)
            .default(1)
            .describe('SMS parts that the sending number may send'),
          repeats: z.int().min(0).max(5).default(1).describe('How often a tier is paged again before its alternates'),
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
export type Person = z.output<typeof personSchema>;
export type Branch = z.output<typeof branchSchema>;
export type Checklist = z.output<typeof checklistSchema>;
export type LineupUnit = z.output<typeof lineupUnitSchema>;
export type SurveyQuestion = z.output<typeof surveyQuestionSchema>;
export type Target = z.output<typeof targetSchema>;
