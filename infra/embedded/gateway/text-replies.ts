import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { toE164 } from '../../../functions/domain/agency/phone.ts';
import { type Answer, json, readBody } from '../http.ts';
import type { Outbox } from '../types.ts';

export const TEXT_REPLIES_PATH = '/embedded/text-replies/';
const MAX_BODY_BYTES = 20_000;

/** What gateways call each part of a text, in lower case. */
const NAMES = {
  from: ['from', 'sender', 'msisdn'],
  body: ['body', 'text', 'message'],
  id: ['id', 'messageid', 'messagesid'],
};

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

function fieldsOf(body: string): [string, unknown][] {
  try {
    return Object.entries(JSON.parse(body));
  } catch {
    return [...new URLSearchParams(body)];
  }
}

/** Takes the texts that a gateway has received, as JSON, a form or a query. The path's last part is the secret. */
export function textReplies(
  outbox: Outbox,
  secret: string | undefined,
  country: string,
): (request: IncomingMessage, url: URL) => Promise<Answer> {
  return async (request, url) => {
    const given = url.pathname.slice(TEXT_REPLIES_PATH.length);
    if (!secret || !timingSafeEqual(digest(given), digest(secret))) return json(404, { message: 'Not Found' });
    const raw = await readBody(request, MAX_BODY_BYTES);
    if (!raw) return json(413, { message: `The body may be at most ${MAX_BODY_BYTES} bytes.` });
    const fields = new Map(
      [...url.searchParams, ...fieldsOf(raw.toString())].map(([name, value]) => [name.toLowerCase(), value]),
    );
    const field = (names: string[]): string | undefined =>
      names
        .map((name) => fields.get(name))
        .find((value) => typeof value === 'string' || typeof value === 'number')
        ?.toString();
    const [from, body] = [toE164(field(NAMES.from) ?? '', country), field(NAMES.body)];
    if (!from || body === undefined) return json(400, { message: 'Give "from", a phone number, and "body".' });
    await outbox.reply(from, body, field(NAMES.id)?.slice(0, 200) || undefined);
    return { status: 204, headers: {}, body: '' };
  };
}
