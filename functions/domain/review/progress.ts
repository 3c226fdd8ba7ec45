import * as z from 'zod';
import { type Agency, surveyQuestionSchema } from '../agency/schema.ts';
import { PHASES } from '../lifecycle/state.ts';
import { type Instant, instant } from '../values.ts';
import { RESPONDENT_ROLES } from './events.ts';
import type { State } from './model.ts';
import { actionViewSchema, actionViews } from './plan.ts';
import { SURVEY_STATUSES, surveyStatus } from './results.ts';
import { draftOf, recipientOf, sendingTime, whyUnsendable } from './survey.ts';

const personSchema = z.object({ personId: z.string(), name: z.string(), role: z.enum(RESPONDENT_ROLES) });

/** Where a review stands, and what a commander needs in order to move it on. The answers are in the report. */
export const reviewProgressSchema = z
  .object({
    phase: z.enum(PHASES),
    seq: z.int(),
    survey: z.object({
      status: z.enum(SURVEY_STATUSES),
      questions: z.array(surveyQuestionSchema.required()),
      recipients: z.array(personSchema.extend({ answered: z.boolean() })),
      anonymous: z.boolean(),
      held: z.boolean().describe('It waits for a commander to send or waive it.'),
      unsendable: z.string().optional().describe('Why the draft cannot go out as it stands'),
      sendsAt: instant.optional().describe('When the draft goes out by itself'),
      sentAt: instant.optional(),
      closesAt: instant.optional(),
    }),
    people: z
      .array(personSchema.extend({ title: z.string().optional() }))
      .describe('Who can be asked, or own an action'),
    actions: z.array(actionViewSchema),
    planApproved: z.object({ at: instant, by: z.string() }).optional(),
  })
  .meta({ id: 'Review' });
export type ReviewProgress = z.infer<typeof reviewProgressSchema>;

export function reviewProgress(state: State, agency: Agency, now: Instant): ReviewProgress {
  const draft = draftOf(state, agency);
  const { questions, recipients, anonymous } = state.survey ?? draft;
  const status = surveyStatus(state);
  const unsendable = status === 'draft' ? whyUnsendable(draft) : undefined;
  return {
    phase: state.phase,
    seq: state.seq,
    survey: {
      status,
      questions,
      recipients: recipients.map((each) => ({ ...each, answered: state.surveyReplies.has(each.personId) })),
      anonymous,
      held: draft.held,
      unsendable,
      sendsAt: status === 'draft' && !draft.held && !unsendable ? sendingTime(state, agency) : undefined,
      sentAt: state.survey?.sentAt,
      closesAt: state.survey?.closesAt,
    },
    people: agency.people.map((person) => ({ ...recipientOf(person), title: person.title })),
    actions: actionViews(state, now),
    planApproved: state.planApproved,
  };
}
