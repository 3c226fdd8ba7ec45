import * as z from 'zod';
import { now } from '../../adapters/aws.ts';
import { loadDowntime, recordEvents } from '../../adapters/downtimes.ts';
import { requireLink } from '../../adapters/links.ts';
import { wakeWorkflow } from '../../adapters/workflow.ts';
import { ANSWERS, CHANNELS } from '../../domain/paging/events.ts';
import { linkAnswerEvents, ownPage, ownPageSchema } from '../../domain/paging/own-page.ts';
import { API_PREFIX, type Route, route } from '../http/route.ts';

const PAGE = `${API_PREFIX}/pages/{token}`;
const params = z.object({ token: z.string().max(200) });

const getPage = route({
  method: 'GET',
  path: PAGE,
  operationId: 'getPage',
  summary: 'What a personal page link is about. Mail scanners open links, so this changes nothing.',
  roles: 'public',
  params,
  response: ownPageSchema,
  async handle({ params: { token } }) {
    const { subjectId, personId } = await requireLink(token, 'acknowledge');
    return ownPage(await loadDowntime(subjectId), personId, now());
  },
});

const answerPage = route({
  method: 'POST',
  path: `${PAGE}/answer`,
  operationId: 'answerPage',
  summary: 'Acknowledge or decline a page. Once CAD is back it records nothing, and says how things stand.',
  roles: 'public',
  params,
  body: z.strictObject({
    answer: z.enum(ANSWERS),
    simulated: z.literal(true).optional().describe('A script answered, in a drill, and not the person.'),
  }),
  response: ownPageSchema,
  async handle({ params: { token }, body }) {
    const { subjectId, personId, detail } = await requireLink(token, 'acknowledge');
    const given = { ...body, personId, channel: CHANNELS.find((channel) => channel === detail) };
    const state = await recordEvents(subjectId, (latest) => linkAnswerEvents(latest, given), {
      id: personId,
      role: 'recipient',
    });
    if (state.phase === 'down') await wakeWorkflow(subjectId);
    return ownPage(state, personId, now());
  },
});

export const pageLinkRoutes: Route[] = [getPage, answerPage];
