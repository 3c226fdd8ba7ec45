import * as z from 'zod';
import { now } from '../../adapters/aws.ts';
import { loadDowntime } from '../../adapters/downtimes.ts';
import { DISPATCHERS } from '../../domain/access/roles.ts';
import { withRepliesFor } from '../../domain/downtime/audience.ts';
import { pagingAlertSchema, pagingAlerts } from '../../domain/paging/alerts.ts';
import {
  bulletinSchema,
  bulletinViews,
  callOutSchema,
  callOutViews,
  heardReplies,
  heardReplySchema,
  replySchema,
  unclearReplies,
} from '../../domain/paging/view.ts';
import { DOWNTIME, downtimeParams } from '../http/paths.ts';
import { type Route, route } from '../http/route.ts';

const getPaging = route({
  method: 'GET',
  path: `${DOWNTIME}/paging`,
  operationId: 'getPaging',
  summary: 'Who has been paged and who was reached, by person and channel (D4)',
  roles: DISPATCHERS,
  params: downtimeParams,
  response: z.object({
    callOuts: z.array(callOutSchema).describe('One for each time that CAD went down'),
    alerts: z.array(pagingAlertSchema),
    unclearReplies: z.array(replySchema),
    replies: z.array(heardReplySchema).describe('Every text that has come in, oldest first'),
    bulletins: z.array(bulletinSchema).describe('Notices and updates, which ask for no answer'),
  }),
  async handle({ params, user }) {
    const state = withRepliesFor(user, await loadDowntime(params.downtimeId));
    return {
      callOuts: callOutViews(state),
      alerts: pagingAlerts(state, now()),
      unclearReplies: unclearReplies(state),
      replies: heardReplies(state),
      bulletins: bulletinViews(state),
    };
  },
});

export const pagingRoutes: Route[] = [getPaging];
