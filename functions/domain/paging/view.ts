import * as z from 'zod';
import { secondsBetween } from '../time.ts';
import { instant } from '../values.ts';
import { BULLETIN_KINDS } from './bulletins.ts';
import {
  type Callee,
  type CallOut,
  calleeOf,
  calleesOf,
  isOffDuty,
  openOutage,
  pageKey,
  reachedBy,
  rolesOf,
} from './call-out.ts';
import { channelsOf } from './contacts.ts';
import { ANSWERS, CHANNELS, type Channel, VIAS } from './events.ts';
import type { State } from './model.ts';
import { ONLY_IN_OUTBOX } from './outlets.ts';
import { bulletinKey, sendingOf, stayedInOutbox, type TextReply } from './state.ts';

const channelSchema = z.object({
  state: z
    .enum(['queued', 'delayed', 'sent', 'delivered', 'failed', 'notSent', ...ANSWERS])
    .describe(
      '`sent` means that its outlet took it, and `delivered` that the carrier did, or that a call was picked up. Only an answer proves receipt.',
    ),
  reason: z.string().optional(),
  outboxOnly: z.literal(true).optional().describe('Its outlet was the outbox, so it reached nobody.'),
});
export type ChannelView = z.infer<typeof channelSchema>;

export const heardReplySchema = z.object({
  id: z.string(),
  at: instant,
  phone: z.string(),
  personId: z.string().optional(),
  name: z.string().optional(),
  text: z.string().describe('As written'),
  reading: z.enum([...ANSWERS, 'unclear', 'optOut', 'noted', 'status']).describe('What it was taken to mean'),
});
export type HeardReply = z.infer<typeof heardReplySchema>;

const personSchema = z.object({
  id: z.string(),
  name: z.string(),
  title: z.string().optional(),
  phone: z.string().optional(),
  landline: z.string().optional(),
  roles: z.array(z.string()).describe('The titles of the branches that called on them'),
  escalated: z.boolean().describe('They were paged as an alternate.'),
  offDuty: z.literal(true).optional().describe('Their shift has ended since, so their answer covers no branch.'),
  status: z.enum(['paging', 'waiting', 'noAnswer', 'unreachable', ...ANSWERS]),
  pages: z.int(),
  firstSentAt: instant.optional(),
  answeredAt: instant.optional(),
  expectedAt: instant.optional().describe('When they said that they would be there'),
  delayed: z.literal(true).optional().describe('That is too far off to cover their branches, so escalation goes on.'),
  replies: z.array(heardReplySchema).describe('Every text from their phone in this outage'),
  via: z.enum(VIAS).optional(),
  simulated: z.literal(true).optional().describe("A drill's script gave the answer."),
  secondsToAcknowledge: z.int().optional().describe('From when CAD went down'),
  channels: z.object({
    sms: channelSchema.optional(),
    email: channelSchema.optional(),
    voice: channelSchema.optional(),
  }),
});
export type PersonView = z.infer<typeof personSchema>;

export const callOutSchema = z
  .object({
    outage: z.int(),
    downAt: instant,
    open: z.boolean().describe('CAD is still down, so paging goes on.'),
    branches: z.array(
      z.object({
        id: z.string(),
        title: z.string(),
        status: z.enum(['waiting', 'reached', 'ranOut']),
        reachedBy: z.string().optional().describe("A person's id"),
        tiers: z.array(z.array(z.string())).describe('The ids of the people called so far'),
      }),
    ),
    people: z.array(personSchema),
  })
  .meta({ id: 'CallOut' });
export type CallOutView = z.infer<typeof callOutSchema>;

/** The latest page that was tried speaks for the channel. */
function channelView(state: State, callee: Callee, channel: Channel): ChannelView {
  if (callee.answer?.channel === channel) return { state: callee.answer.answer };
  const awaited = callee.outage === openOutage(state) && !callee.answer;
  for (let page = callee.pages; page > 0; page -= 1) {
    const sending = sendingOf(state, pageKey(callee, page), channel);
    if (!sending || (!awaited && sending.state === 'delayed')) continue;
    const { state: fate, reason, outboxOnly } = sending;
    return { state: fate, reason: reason ?? (outboxOnly && ONLY_IN_OUTBOX), outboxOnly };
  }
  return { state: awaited ? 'queued' : 'notSent' };
}

/** Each page of theirs that was taken stopped in the outbox, whatever they have answered since. */
export function pagedOnlyInOutbox(state: State, callee: Callee): boolean {
  const keys = Array.from({ length: callee.pages }, (_, index) => pageKey(callee, index + 1));
  return stayedInOutbox(state, keys);
}

function heardReply({ replyId: id, at, phone, person, text, reading }: TextReply): HeardReply {
  return { id, at, phone, personId: person?.id, name: person?.name, text, reading };
}

/** Every text that has come in, oldest first, whatever it was taken to mean. */
export const heardReplies = (state: State): HeardReply[] => state.textReplies.values().map(heardReply);

function repliesOf(state: State, { id, outage }: Callee): HeardReply[] {
  const texted = state.recipients.get(id)?.phone;
  return state.textReplies
    .values()
    .filter((reply) => reply.outage === outage && (reply.person?.id === id || reply.phone === texted))
    .map(heardReply);
}

function personView(state: State, callee: Callee, downAt: string): PersonView {
  const { id, name, title, phone, landline, pages, firstSentAt, answer, lapsed } = callee;
  const unanswered = callee.outage === openOutage(state) ? (firstSentAt ? 'waiting' : 'paging') : 'noAnswer';
  const acknowledged = answer?.answer === 'acknowledged';
  // A call that follows a text is listed only once it has been tried.
  const channels = CHANNELS.map((channel) => [channel, channelView(state, callee, channel)] as const).filter(
    ([channel, view]) =>
      channelsOf(callee).includes(channel) || (channel === 'voice' && !['queued', 'notSent'].includes(view.state)),
  );
  return {
    ...{ id, name, title, phone, landline, firstSentAt },
    pages: firstSentAt ? pages : 0,
    roles: rolesOf(state, callee),
    escalated: callee.calledAs === 'escalation',
    offDuty: isOffDuty(state, callee) || undefined,
    status: answer?.answer ?? lapsed ?? unanswered,
    answeredAt: answer?.at,
    expectedAt: answer?.expectedAt,
    delayed: answer?.delayed,
    replies: repliesOf(state, callee),
    via: answer?.via,
    simulated: answer?.simulated,
    secondsToAcknowledge: acknowledged ? Math.max(0, secondsBetween(downAt, answer.at)) : undefined,
    channels: Object.fromEntries(channels),
  };
}

export function callOutView(state: State, { outage, branches }: CallOut): CallOutView {
  const downAt = state.outages[outage]?.downAt ?? state.downtime.declaredAt;
  return {
    outage,
    downAt,
    open: outage === openOutage(state),
    branches: branches.map((branch) => {
      const { id, title, tiers, ranOut } = branch;
      const by = reachedBy(state, outage, branch)?.id;
      return { id, title, tiers, reachedBy: by, status: by ? 'reached' : ranOut ? 'ranOut' : 'waiting' };
    }),
    people: calleesOf(state, outage).map((callee) => personView(state, callee, downAt)),
  };
}

/** Who was reached in each outage, and how. It needs only the log, so an old downtime reads the same for good. */
export const callOutViews = (state: State): CallOutView[] => state.callOuts.map((each) => callOutView(state, each));

export const replySchema = heardReplySchema.extend({
  optOut: z.boolean(),
  answersPage: z.boolean().describe('A supervisor may count it as an answer.'),
  answeredSince: z.enum(ANSWERS).optional().describe('The answer that they have given since, if any'),
});
export type ReplyView = z.infer<typeof replySchema>;

/** Replies that were not counted, and that no supervisor has dealt with. */
export function unclearReplies(state: State): ReplyView[] {
  return state.textReplies
    .values()
    .filter(({ reading, resolved }) => !resolved && (reading === 'unclear' || reading === 'optOut'))
    .map((reply) => {
      const optOut = reply.reading === 'optOut';
      const callee = calleeOf(state, reply.outage, reply.person?.id ?? '');
      const answeredSince = callee?.answer && callee.answer.at > reply.at ? callee.answer.answer : undefined;
      return { ...heardReply(reply), optOut, answersPage: !optOut && callee !== undefined, answeredSince };
    });
}

export const bulletinSchema = z.object({
  kind: z.enum(BULLETIN_KINDS),
  at: instant,
  text: z.string().optional().describe("An update's words"),
  sentTo: z.int().describe('People for whom an outlet took a message'),
  outboxOnly: z.int().optional().describe('How many of them had theirs only reach the outbox, if any'),
  failedFor: z.array(z.string()).describe('The ids of people for whom every channel failed'),
});
export type BulletinView = z.infer<typeof bulletinSchema>;

/** The notices and updates that asked for no answer, and how far each got. */
export function bulletinViews(state: State): BulletinView[] {
  return state.bulletins.map((bulletin) => {
    const people = state.recipients.keys().map((id) => {
      const sendings = CHANNELS.flatMap((channel) => sendingOf(state, bulletinKey(bulletin, id), channel) ?? []);
      return { id, sendings, taken: sendings.filter((each) => each.state === 'sent' || each.state === 'delivered') };
    });
    const failed = people.filter(
      ({ sendings }) => sendings.length > 0 && sendings.every((each) => each.state === 'failed'),
    );
    const sent = people.filter(({ taken }) => taken.length > 0);
    const outboxOnly = sent.filter(({ taken }) => taken.every((each) => each.outboxOnly)).length || undefined;
    const { kind, at, text } = bulletin;
    return { kind, at, text, sentTo: sent.length, outboxOnly, failedFor: failed.map(({ id }) => id) };
  });
}
