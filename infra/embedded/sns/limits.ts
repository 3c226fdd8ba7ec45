import { ServiceError } from '../services/service.ts';

export const invalidParameter = (what: string): ServiceError =>
  new ServiceError('InvalidParameter', `Invalid parameter: ${what}`);

export const THROTTLED = new ServiceError('Throttling', 'Rate exceeded');

export const isE164 = (phone: unknown): phone is string => typeof phone === 'string' && /^\+[1-9]\d{6,14}$/.test(phone);

export function requirePhone(phone: unknown): string {
  if (!isE164(phone)) throw invalidParameter(`PhoneNumber Reason: ${phone} is not valid to publish to`);
  return phone;
}

// The sender has its own count of parts. This one is kept apart from it, so that each checks the other.
const GSM_SINGLE = /^[\n\r -_a-z£¥èéùìòÇØøÅåΔΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà]$/;
const GSM_DOUBLE = /^[\f^{}\\[\]~|€]$/;

/** The parts that a text is billed and paced as. */
export function countParts(text: string): number {
  const septets = [...text].reduce(
    (sum, each) => sum + (GSM_DOUBLE.test(each) ? 2 : GSM_SINGLE.test(each) ? 1 : Number.NaN),
    0,
  );
  const [length, single, each, longest] = Number.isNaN(septets)
    ? [text.length, 70, 67, 630]
    : [septets, 160, 153, 1530];
  if (length > longest) throw invalidParameter(`Message too long for a text: ${length} characters, of ${longest}`);
  return length <= single ? 1 : Math.ceil(length / each);
}

export function checkMessage(message: unknown, subject: unknown): asserts message is string {
  if (typeof message !== 'string' || message === '') throw invalidParameter('Empty message');
  if (Buffer.byteLength(message) > 256 * 1024) throw invalidParameter('Message too long');
  if (subject !== undefined && !/^\P{Cc}{1,99}$/u.test(String(subject))) throw invalidParameter('Subject');
}

/** One page of a list. SNS gives 100 at a time, and code that ignores the token should fail here too. */
export function pageOf<Item>(all: readonly Item[], token: unknown): { items: Item[]; next?: string } {
  const [start, end] = [Number(token ?? 0), Number(token ?? 0) + 100];
  return { items: all.slice(start, end), next: end < all.length ? String(end) : undefined };
}
