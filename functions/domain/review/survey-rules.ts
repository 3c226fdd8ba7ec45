import * as z from 'zod';
import { COMMANDERS } from '../access/roles.ts';
import { surveyQuestionSchema } from '../agency/schema.ts';
import { requirePhase } from '../lifecycle/phase.ts';
import { conflict, invalid, question } from '../problem.ts';
import { identifier, text } from '../values.ts';
import type { State } from './model.ts';
import { rule } from './model.ts';
import { draftOf, FEWEST_ANONYMOUS_ANSWERS, sending, whyUnsendable } from './survey.ts';

function requireUndecided({ survey, surveyWaiver }: State): void {
  if (survey) throw conflict('survey-sent', 'The survey has already been sent.');
  if (surveyWaiver) throw conflict('survey-waived', `${surveyWaiver.by} has waived the survey.`);
}

const editSurvey = rule('EditSurvey', {
  summary: 'Change the survey before it is sent. What is left out stays as it is. (A1)',
  roles: COMMANDERS,
  fields: () => ({
    questions: z.array(surveyQuestionSchema).min(1).max(50).optional(),
    recipientIds: z.array(identifier).min(1).max(1000).optional().describe("Ids of the agency's people"),
    anonymous: z.boolean().optional(),
    held: z.boolean().optional().describe('Wait for a commander to send or waive it'),
  }),
  decide(state, { questions, recipientIds, anonymous, held }, { agency }) {
    requireUndecided(state);
    requirePhase(state, ['planned', 'down', 'hybrid', 'review'], 'edit the survey');
    const known = new Set(agency.people.map(({ id }) => id));
    const errors = [
      ...(questions ?? []).flatMap(({ id }, index, all) =>
        all.findIndex((each) => each.id === id) < index
          ? [{ field: `questions[${index}].id`, message: `"${id}" is used twice` }]
          : [],
      ),
      ...(recipientIds ?? []).flatMap((id, index) =>
        known.has(id) ? [] : [{ field: `recipientIds[${index}]`, message: `"${id}" is not one of the people` }],
      ),
    ];
    if (errors.length > 0) throw invalid(errors);
    return [{ type: 'SurveyEdited', edits: { questions, recipientIds, anonymous, held } }];
  },
});

const sendSurvey = rule('SendSurvey', {
  summary: 'Send the survey now (A1)',
  roles: COMMANDERS,
  fields: () => ({}),
  decide(state, _command, { agency, now }) {
    if (state.survey) return [];
    requireUndecided(state);
    requirePhase(state, ['review'], 'send the survey');
    const draft = draftOf(state, agency);
    const obstacle = whyUnsendable(draft);
    if (obstacle) throw conflict('survey-unsendable', obstacle);
    return [sending(draft, agency, now)];
  },
});

const waiveSurvey = rule('WaiveSurvey', {
  summary: 'Decide that this downtime needs no survey (A1)',
  roles: COMMANDERS,
  fields: () => ({ reason: text(500) }),
  decide(state, { reason }) {
    if (state.surveyWaiver) return [];
    requireUndecided(state);
    requirePhase(state, ['review'], 'waive the survey');
    return [{ type: 'SurveyWaived', reason }];
  },
});

const closeSurvey = rule('CloseSurvey', {
  summary: 'Stop waiting for answers, so that the results are compiled and sent (A2)',
  roles: COMMANDERS,
  fields: () => ({ anyway: z.boolean().optional().describe('Even if a lone anonymous answer must then be discarded') }),
  decide({ survey, surveyReplies }, { anyway }) {
    if (!survey) throw conflict('survey-not-sent', 'The survey has not been sent, so it cannot be closed.');
    if (survey.closed) return [];
    if (survey.anonymous && surveyReplies.size > 0 && surveyReplies.size < FEWEST_ANONYMOUS_ANSWERS && !anyway) {
      throw question('lone-anonymous-answer', 'Only one person has answered. Showing the answer would name them.', [
        { label: 'Close it and discard the answer', with: { anyway: true } },
      ]);
    }
    return [{ type: 'SurveyClosed', because: 'commander' }];
  },
});

export const surveyRules = [editSurvey, sendSurvey, waiveSurvey, closeSurvey];
