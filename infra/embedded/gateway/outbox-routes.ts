import type { IncomingMessage } from 'node:http';
import * as z from 'zod';
import { jsonBodyOf, userOf } from '../../../functions/api/http/request.ts';
import { ADMINS, DISPATCHERS, requireRole } from '../../../functions/domain/access/roles.ts';
import { AWS, leaves } from '../../../functions/domain/paging/outlets.ts';
import { conflict, parseOrRefuse, Refusal } from '../../../functions/domain/problem.ts';
import { type Answer, json, readBody } from '../http.ts';
import type { Delivery } from '../outlets/choose.ts';
import type { MessageOutbox } from '../sns/outbox.ts';
import { unauthorized } from './api.ts';
import { eventOf } from './event.ts';
import { messageFor } from './outbox-audience.ts';
import type { Tokens } from './tokens.ts';

const MAX_BODY_BYTES = 10_000;

const NOTICES = {
  outbox: 'None of these messages was sent. They stay on this machine.',
  aws: 'These messages were handed to Amazon SNS. Replies and delivery reports do not reach this machine.',
  own: 'Those marked as sent were handed to the mail server or the text gateway. The rest stay on this machine.',
};

const listQuery = z.object({ limit: z.coerce.number().int().min(1).max(10_000).default(200) });
const replySchema = z.strictObject({ from: z.string(), body: z.string().min(1).max(1600) });
const deliverySchema = z.strictObject({ messageId: z.string(), failure: z.string().min(1).max(200).optional() });
const optOutSchema = z.strictObject({ phone: z.string(), optedOut: z.boolean() });

/** The routes under `/embedded/`, which read the outbox and play the part of phones and carriers. */
export function outboxRoutes(
  outbox: MessageOutbox,
  tokens: Tokens,
  { deliver, outlets }: Pick<Delivery, 'deliver' | 'outlets'>,
): (request: IncomingMessage, url: URL) => Promise<Answer> {
  const plays: Record<string, (body: unknown) => unknown> = {
    'POST /embedded/outbox/replies'(given) {
      const { from, body } = parseOrRefuse(replySchema, given);
      return outbox.reply(from, body);
    },
    'POST /embedded/outbox/deliveries'(given) {
      const { messageId, failure } = parseOrRefuse(deliverySchema, given);
      return outbox.reportDelivery(messageId, failure);
    },
    'POST /embedded/outbox/opt-outs'(given) {
      const { phone, optedOut } = parseOrRefuse(optOutSchema, given);
      return outbox.setOptedOut(phone, optedOut);
    },
  };

  async function serve(request: IncomingMessage, url: URL, claims: Record<string, string>): Promise<object> {
    const routeKey = `${request.method} ${url.pathname}`;
    const body = await readBody(request, MAX_BODY_BYTES);
    if (!body) throw new Refusal(413, 'body-too-large', `The body may be at most ${MAX_BODY_BYTES} bytes.`);
    const event = eventOf(request, url, { routeKey, pathParameters: {}, claims, body, now: Date.now() });
    const user = userOf(event);
    requireRole(user, [...DISPATCHERS, ...ADMINS], 'The outbox');
    if (routeKey === 'GET /embedded/outbox') {
      const { limit } = parseOrRefuse(listQuery, event.queryStringParameters ?? {});
      const all = outbox.messages();
      const messages = all
        .slice(-limit)
        .reverse()
        .map((message) => messageFor(user, message));
      return {
        deliver,
        outlets,
        notice: NOTICES[deliver],
        total: all.length,
        messages,
        optedOut: outbox.optedOut.keys(),
      };
    }
    const play = plays[routeKey];
    if (!play) throw new Refusal(404, 'no-route', 'There is no such route.');
    // Only this machine knows who has opted out of a gateway's texts, so only it can opt them back in.
    const ours = outlets.sms !== AWS && url.pathname.endsWith('/opt-outs');
    if (leaves(outlets.sms) && !ours)
      throw conflict('really-sent', 'Pages are really being sent, so nothing can be played.');
    await play(jsonBodyOf(event));
    return {};
  }

  return async (request, url) => {
    const claims = await tokens.claims(request.headers.authorization);
    if (!claims) return unauthorized();
    try {
      return json(200, await serve(request, url, claims));
    } catch (error) {
      if (error instanceof Refusal) return json(error.problem.status, error.problem, 'application/problem+json');
      throw error;
    }
  };
}
