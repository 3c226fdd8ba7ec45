import { ForkableMap } from '../log/forkable-map.ts';
import { applyPatch, type Instant } from '../values.ts';
import { type Bulletin, evolveBulletins } from './bulletins.ts';
import { type Callee, type CallOut, evolveCallOuts, pagedPersonIds } from './call-out.ts';
import { type Attempt, CHANNELS, type Channel, type PagingEvent } from './events.ts';
import type { Event, EventOf, State } from './model.ts';

/** What became of one message on one channel. */
export interface Sending {
  state: 'delayed' | 'sent' | 'delivered' | 'failed';
  reason?: string;
  /** It was taken, but by an outbox that sends nothing on. */
  outboxOnly?: true;
  tries: number;
  firstTriedAt: Instant;
  triedAt: Instant;
}

/** SNS has taken nothing on a channel since a try that failed. */
export interface Stall {
  since: Instant;
  triedAt: Instant;
  reason: string;
}

export type TextReply = Omit<Extract<PagingEvent, { type: 'ReplyReceived' }>, 'type'> & {
  at: Instant;
  resolved?: true;
};

/** The last text or call to someone, which is what their reply is taken to answer. */
export interface LastText extends Pick<Attempt, 'key' | 'kind' | 'personId' | 'outage'> {
  at: Instant;
  /** Its place among the downtime's events. */
  order: number;
}

export interface PagingState {
  callOuts: CallOut[];
  callees: ForkableMap<Callee>;
  bulletins: Bulletin[];
  sendings: ForkableMap<Sending>;
  /** Everyone for whom a message has been tried, by person, with the number that was last texted. */
  recipients: ForkableMap<{ phone?: string; lastText?: LastText }>;
  stalls: Partial<Record<Channel, Stall>>;
  textReplies: ForkableMap<TextReply>;
}

export const emptyPaging = (): PagingState => ({
  callOuts: [],
  callees: new ForkableMap(),
  bulletins: [],
  sendings: new ForkableMap(),
  recipients: new ForkableMap(),
  stalls: {},
  textReplies: new ForkableMap(),
});

export const bulletinKey = ({ number }: Bulletin, personId: string): string => `bulletin/${number}/${personId}`;

export const responseKey = ({ replyId }: TextReply): string => `reply/${replyId}`;

const sendingKey = (key: string, channel: Channel): string => `${channel}/${key}`;

export const sendingOf = (state: PagingState, key: string, channel: Channel): Sending | undefined =>
  state.sendings.get(sendingKey(key, channel));

/**
 * It failed, or it stopped in the outbox while other messages really leave. Where none does, the outbox is all there
 * is, and someone trying the product out answers from it.
 */
export const cannotArrive = (state: PagingState, sending: Sending | undefined): boolean =>
  sending?.state === 'failed' ||
  (!!sending?.outboxOnly && state.sendings.values().some((each) => each.state === 'sent' && !each.outboxOnly));

export const reviewKey = (key: string, personId: string): string => `review/${key}/${personId}`;

/** Some of these messages were taken, and every one that was stopped in the outbox. */
export function stayedInOutbox(state: PagingState, keys: readonly string[]): boolean {
  const taken = keys
    .flatMap((key) => CHANNELS.flatMap((channel) => sendingOf(state, key, channel) ?? []))
    .filter((each) => each.state === 'sent' || each.state === 'delivered');
  return taken.length > 0 && taken.every(({ outboxOnly }) => outboxOnly);
}

const STATES = { MessageSent: 'sent', MessageDelayed: 'delayed', MessageFailed: 'failed' } as const;

function noteTry(state: State, event: EventOf<keyof typeof STATES>): void {
  const { key, channel, personId, at } = event;
  const before = sendingOf(state, key, channel);
  state.sendings.set(sendingKey(key, channel), {
    state: STATES[event.type],
    ...(event.type === 'MessageSent' ? event.outboxOnly && { outboxOnly: true } : { reason: event.reason }),
    tries: (before?.tries ?? 0) + 1,
    firstTriedAt: before?.firstTriedAt ?? at,
    triedAt: at,
  });
  const phone = event.type === 'MessageSent' ? event.phone : undefined;
  const texted = event.type === 'MessageSent' && channel !== 'email';
  const lastText = texted
    ? { key, kind: event.kind, personId, outage: event.outage, at, order: state.eventCount }
    : undefined;
  // Asking for STATUS signs nobody up for the downtime's news.
  const bystander =
    event.kind === 'reply' && !state.recipients.has(personId) && !pagedPersonIds(state).includes(personId);
  if (!bystander) state.recipients.set(personId, applyPatch(state.recipients.get(personId) ?? {}, { phone, lastText }));
  if (event.type === 'MessageSent') state.stalls = applyPatch(state.stalls, { [channel]: null });
  if (event.type === 'MessageDelayed') {
    const stall = { since: state.stalls[channel]?.since ?? at, triedAt: at, reason: event.reason };
    state.stalls = { ...state.stalls, [channel]: stall };
  }
}

export function evolvePaging(state: State, event: Event): void {
  evolveBulletins(state, event);
  evolveCallOuts(state, event);
  switch (event.type) {
    case 'MessageSent':
    case 'MessageDelayed':
    case 'MessageFailed':
      noteTry(state, event);
      break;
    case 'DeliveryReported':
      state.sendings.update(sendingKey(event.key, event.channel ?? 'sms'), (sending) =>
        applyPatch(sending, { state: event.failure ? 'failed' : 'delivered', reason: event.failure ?? null }),
      );
      break;
    case 'ReplyReceived': {
      const { replyId, phone, text, reading, person, outage, response, at } = event;
      const reply = applyPatch<TextReply>({ replyId, phone, text, reading, at }, { person, outage, response });
      state.textReplies.set(replyId, reply);
      break;
    }
    case 'ReplyResolved':
      state.textReplies.update(event.replyId, (reply) => ({ ...reply, resolved: true }));
      break;
  }
}
