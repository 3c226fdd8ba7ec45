import { isMissedCall } from './calls.ts';
import { CHANNEL_WORDS, type Channel } from './events.ts';
import type { ChannelView } from './view.ts';

const STATES: Record<ChannelView['state'], string> = {
  queued: 'queued',
  delayed: 'held up',
  sent: 'sent',
  delivered: 'delivered',
  failed: 'failed',
  notSent: 'not sent',
  acknowledged: 'acknowledged',
  declined: 'declined',
};

/** Voicemail picks up too. */
const CALL_STATES: typeof STATES = {
  ...STATES,
  sent: 'placed',
  delivered: 'picked up, which is not an answer',
  notSent: 'not made',
};

/** What became of a page on one channel, for the supervisor. It says "sent" only of what really left. */
export function channelStatus(channel: Channel, { state, reason, outboxOnly }: ChannelView): string {
  const name = CHANNEL_WORDS[channel];
  if (outboxOnly && state !== 'failed') return `${name} only in the outbox`;
  const words = isMissedCall(reason) ? 'missed' : (channel === 'voice' ? CALL_STATES : STATES)[state];
  return `${name} ${words}${reason ? `: ${reason}` : ''}`;
}
