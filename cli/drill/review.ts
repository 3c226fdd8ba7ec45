import type { SurveyQuestion } from '../../functions/domain/agency/schema.ts';
import { counted } from '../../functions/domain/counting.ts';
import { Refusal } from '../../functions/domain/problem.ts';
import { addSeconds, localDate } from '../../functions/domain/time.ts';
import { tokenIn } from './recipients.ts';
import type { Stage } from './stage.ts';

const DAY = 86_400;
const MOST_ACTIONS = 3;

const surveyStatus = async (stage: Stage): Promise<string> =>
  (await stage.read<{ survey: { status: string } }>('/review')).survey.status;

/** Spread over the scale so that the report has something to draw. They say nothing about the agency. */
function madeUpAnswer({ kind }: SurveyQuestion, turn: number): number | boolean | string {
  if (kind === 'text') return 'Simulated answer from a scripted drill.';
  return kind === 'yesNo' ? turn % 5 !== 0 : ([4, 5, 3, 4, 4][turn % 5] ?? 4);
}

async function answer(stage: Stage, tokens: readonly string[]): Promise<void> {
  if (tokens.length === 0 || (await surveyStatus(stage)) !== 'open') return;
  for (const [person, token] of tokens.entries()) {
    const { questions } = await stage.api.public.get<{ questions: SurveyQuestion[] }>(`/surveys/${token}`);
    const answers = Object.fromEntries(
      questions.map((question, index) => [question.id, madeUpAnswer(question, person + index)]),
    );
    await stage.api.public.post(`/surveys/${token}/answers`, { answers, simulated: true });
  }
  stage.say(`The survey gets ${counted(tokens.length, 'answer')} (simulated).`);
  await stage.passTo();
}

/** All but one answer at once. The last needs a reminder. (A1, A2) */
export async function survey(stage: Stage): Promise<void> {
  try {
    await stage.api.commander.send(stage.downtimeId, { type: 'SendSurvey' });
  } catch (error) {
    if (!(error instanceof Refusal) || error.problem.code !== 'survey-unsendable') throw error;
    await stage.send('commander', [{ type: 'WaiveSurvey', reason: error.message }]);
    stage.say(`The survey is waived. ${error.message}`);
    return stage.passTo();
  }
  stage.say('The commander sends the survey.');
  await stage.passTo();
  const links = stage.stack.outbox.messages().flatMap((message) => {
    const token = tokenIn(message, 's');
    return token ? [[stage.personAt(message.to)?.id, token] as const] : [];
  });
  const tokens = [...new Map(links).values()];
  const { timers, survey: settings } = stage.agency;
  const reminds = settings.reminders > 0 && timers.surveyReminderSeconds + 1200 < timers.surveyCloseSeconds;
  const sentAt = stage.now;
  await stage.passTo(addSeconds(sentAt, Math.min(1200, timers.surveyCloseSeconds / 4)));
  await answer(stage, reminds ? tokens.slice(1) : tokens);
  if (reminds) {
    await stage.passTo(addSeconds(sentAt, timers.surveyReminderSeconds + 600));
    await answer(stage, tokens.slice(0, 1));
  }
  if ((await surveyStatus(stage)) === 'open') await stage.send('commander', [{ type: 'CloseSurvey', anyway: true }]);
  await stage.passTo();
}

/** The needs that the report proposes become actions, which are done a day later. (A3) */
export async function actionPlan(stage: Stage): Promise<void> {
  await stage.passTo(addSeconds(stage.now, 1800));
  const { needs } = await stage.read<{ needs: { id: string; issue: string }[] }>('/report');
  const { people, zone } = stage.agency;
  const ownerId = (people.find(({ groups }) => groups.includes('commander')) ?? people[0])?.id;
  const actions = needs.slice(0, MOST_ACTIONS).map(({ id: needId, issue }, index) => ({
    type: 'AddAction' as const,
    id: `action-${index + 1}`,
    ...{ needId, issue, action: 'Simulated: go through this at the next shift briefing.' },
    ...(ownerId ? { ownerId } : { owner: 'Commander' }),
    dueDate: localDate(addSeconds(stage.now, 14 * DAY), zone),
  }));
  await stage.send('commander', [...actions, { type: 'ApprovePlan' }]);
  stage.say(
    `The report proposes ${counted(needs.length, 'need')}. The commander approves a plan of ${counted(actions.length, 'action')} (simulated).`,
  );
  await stage.passTo();
  if (actions.length === 0) return;
  await stage.passTo(addSeconds(stage.now, DAY));
  await stage.send(
    'supervisor',
    actions.map(({ id: actionId }) => ({ type: 'SetActionStatus', actionId, status: 'done' })),
  );
  stage.say('Every action is done (simulated).');
  await stage.passTo();
}
