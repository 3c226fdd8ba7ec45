import * as z from 'zod';
import { readAgency } from '../../adapters/agency.ts';
import { now } from '../../adapters/aws.ts';
import { loadDowntime, recordEvents } from '../../adapters/downtimes.ts';
import { requireLink } from '../../adapters/links.ts';
import { wakeWorkflow } from '../../adapters/workflow.ts';
import type { State } from '../../domain/downtime/state.ts';
import { isLive } from '../../domain/lifecycle/state.ts';
import { ANSWERS, CHANNELS } from '../../domain/paging/events.ts';
import { linkAnswerEvents, type OwnPage, ownPage, ownPageSchema } from '../../domain/paging/own-page.ts';
import { realOutage } from '../../workflow/readiness/outage.ts';
import { API_PREFIX, type Route, route } from '../http/route.ts';

const PAGE = `${API_PREFIX}/pages/{token}`;
const params = z.object({ token: z.string().max(200) });

/** An old link must not say that all is well while another outage is under way. */
async function pageOf(state: State, personId: string): Promise<OwnPage> {
  const isReal = !state.downtime.drill && isLive(state.phase);
  const other = isReal ? undefined : await realOutage();
  return ownPage(personId, { state, agency: await readAgency(), now: now() }, other && (await loadDowntime(other.id)));
}

const getPage = route({
  method: 'GET',
  path: PAGE,
  operationId: 'getPage',
  summary: 'How things stand, for the holder of a personal link. Mail scanners open links, so this changes nothing.',
  roles: 'public',
  params,
  response: ownPageSchema,
  async handle({ params: { token } }) {
    const { subjectId, personId } = await requireLink(token, 'acknowledge');
    return pageOf(await loadDowntime(subjectId), personId);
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
    return pageOf(state, personId);
  },
});

export const pageLinkRoutes: Route[] = [getPage, answerPage];
