import type { State } from '../domain/downtime/state.ts';
import { isMissedCall } from '../domain/paging/calls.ts';
import type { Channel, PagingEvent } from '../domain/paging/events.ts';
import { sendingOf } from '../domain/paging/state.ts';
import { recordEvents } from './downtimes.ts';
import { count } from './metrics.ts';
import { getItem, putItem } from './table.ts';

// A delivery log may come before its text is recorded as sent, or three days after. The sender and the log's reader
// each write their own half under SNS's message id and then read the other's, so at least one of them sees both.

/** Which message of which downtime a text or a call was. */
export interface Origin {
  downtimeId: string;
  key: string;
  /** A text, if left out. */
  channel?: Channel;
}

export interface Report {
  /** Left out if it was delivered. */
  failure?: string;
}

const KEPT_SECONDS = 7 * 86_400;

async function putHalf(messageId: string, sk: 'ORIGIN' | 'REPORT', half: Origin | Report): Promise<void> {
  await putItem({ pk: `MESSAGE#${messageId}`, sk, ...half, ttl: Math.round(Date.now() / 1000) + KEPT_SECONDS });
}

export const saveOrigin = (messageId: string, origin: Origin): Promise<void> => putHalf(messageId, 'ORIGIN', origin);

export const saveReport = (messageId: string, report: Report): Promise<void> => putHalf(messageId, 'REPORT', report);

export const readOrigin = (messageId: string): Promise<Origin | undefined> =>
  getItem<Origin>({ pk: `MESSAGE#${messageId}`, sk: 'ORIGIN' });

export const readReport = (messageId: string): Promise<Report | undefined> =>
  getItem<Report>({ pk: `MESSAGE#${messageId}`, sk: 'REPORT' });

/** Puts a report in the downtime's log, once. A failure stands, whichever order the reports come in. */
export async function recordReport({ downtimeId, key, channel = 'sms' }: Origin, { failure }: Report): Promise<State> {
  let events: PagingEvent[] = [];
  const after = await recordEvents(downtimeId, (state) => {
    const known = sendingOf(state, key, channel)?.state;
    const isNews = known === 'sent' || (known === 'delivered' && failure !== undefined);
    events = isNews ? [{ type: 'DeliveryReported', key, ...(channel !== 'sms' && { channel }), failure }] : [];
    return events;
  });
  if (failure && !isMissedCall(failure)) count('PagesFailed', events.length);
  return after;
}
