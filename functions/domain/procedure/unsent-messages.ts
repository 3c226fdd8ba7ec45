import type { Agency } from '../agency/schema.ts';
import type { State } from '../downtime/state.ts';
import { audienceOf } from '../paging/audience.ts';
import type { Bulletin } from '../paging/bulletins.ts';
import { type Callee, calleesOf, openOutage, pagedPersonIds, pageKey } from '../paging/call-out.ts';
import { callAfterTextAt, isToldByCall } from '../paging/calls.ts';
import { channelsOf, rosterOf } from '../paging/contacts.ts';
import type { Attempt, Channel, Contact, Response } from '../paging/events.ts';
import { bulletinKey, responseKey, reviewKey, sendingOf } from '../paging/state.ts';
import type { ReviewMessage } from '../review/pending-review.ts';
import { addSeconds, later } from '../time.ts';
import type { Instant } from '../values.ts';

export type Content =
  | { about: 'page'; callee: Callee }
  | { about: 'bulletin'; bulletin: Bulletin; withLink: boolean }
  | { about: 'due' }
  | { about: 'response'; response: Response; personId: string }
  | { about: 'review'; message: ReviewMessage };

/** Whether the message ends in a link to the person's own page. */
export const carriesOwnLink = (content: Content): boolean =>
  content.about === 'page' ||
  (content.about === 'bulletin' && content.withLink) ||
  (content.about === 'response' && content.response === 'status');

/** A message that has not gone yet. */
export interface UnsentMessage extends Attempt {
  person: Contact;
  content: Content;
  /** How often it has been tried. */
  tries: number;
  /** The last try was not taken, or it is a call that gives a text time to work, so it is left until then. */
  notBefore?: Instant;
}

interface Wanted extends Omit<Attempt, 'channel'> {
  content: Content;
  /** The only channel, where it is not for both. */
  only?: Channel;
  /** Where it goes back to the phone that wrote, and not to the person's own. */
  phone?: string;
}

/** News older than this is no longer sent: not to someone who has just been added, nor after an outage of SNS. */
export const WORTH_SENDING_SECONDS = 86_400;
const LONGEST_BACK_OFF_SECONDS = 30;

/** An alternate or a supervisor's own choice goes ahead of the queue, and a repeat behind every first page. */
const urgencyOf = ({ pages, calledAs }: Callee): number => (pages > 1 ? 2 : Number(calledAs === 'tree'));

function pages(state: State): Wanted[] {
  return calleesOf(state, openOutage(state))
    .filter(({ answer }) => !answer)
    .sort((a, b) => urgencyOf(a) - urgencyOf(b))
    .map((callee) => ({
      key: pageKey(callee),
      kind: callee.calledAs === 'escalation' ? 'escalation' : 'down',
      personId: callee.id,
      outage: callee.outage,
      content: { about: 'page', callee },
    }));
}

function bulletins(state: State, agency: Agency, since: Instant, now: Instant): Wanted[] {
  // Whoever was paged has a link already.
  const paged = new Set(pagedPersonIds(state));
  return state.bulletins
    .filter(({ stale, recordedAt }) => !stale && recordedAt > since)
    .flatMap((bulletin) =>
      (bulletin.personIds ?? audienceOf(bulletin.kind, state, agency, now)).map(
        (personId): Wanted => ({
          key: bulletinKey(bulletin, personId),
          kind: bulletin.kind,
          personId,
          content: { about: 'bulletin', bulletin, withLink: bulletin.kind === 'update' && !paged.has(personId) },
        }),
      ),
    );
}

/** A planned downtime never starts by itself, so supervisors are reminded when its time comes. */
function startReminders(state: State, agency: Agency, since: Instant, now: Instant): Wanted[] {
  const { plannedStart } = state.downtime;
  const notice = state.bulletins.findLast(({ kind }) => kind !== 'update');
  if (state.phase !== 'planned' || !plannedStart || !notice) return [];
  if (plannedStart > now || plannedStart <= later(since, notice.recordedAt)) return [];
  return audienceOf('due', state, agency, now).map((personId) => ({
    key: `due/${notice.number}/${personId}`,
    kind: 'due',
    personId,
    content: { about: 'due' },
  }));
}

/** A response is dropped once CAD has come back or failed again, when it would say what is no longer so. STATUS never is. */
function responses(state: State, since: Instant): Wanted[] {
  return state.textReplies.values().flatMap((reply): Wanted[] => {
    const { person, phone, response, outage, at } = reply;
    if (!response || !person || at <= since || (response !== 'status' && outage !== openOutage(state))) return [];
    const content: Content = { about: 'response', response, personId: person.id };
    return [{ key: responseKey(reply), kind: 'reply', personId: person.id, content, only: 'sms', phone }];
  });
}

const forReview = (message: ReviewMessage): Wanted => ({
  key: reviewKey(message.key, message.personId),
  kind: message.kind,
  personId: message.personId,
  content: { about: 'review', message },
  only: message.sms === undefined ? 'email' : undefined,
});

/** Each message backs off by its own tries. While a channel is stalled, its messages take turns to test it. */
function notBefore(state: State, key: string, channel: Channel): Instant | undefined {
  const sending = sendingOf(state, key, channel);
  const triedAt = state.stalls[channel]?.triedAt ?? sending?.triedAt;
  const seconds = Math.min(LONGEST_BACK_OFF_SECONDS, 2 ** Math.max(0, (sending?.tries ?? 0) - 1));
  return triedAt && addSeconds(triedAt, seconds);
}

/** The channels that a message goes on, each with the time before which it must not. Only pages are made as calls. */
function channelsFor(state: State, agency: Agency, { content, kind }: Wanted, person: Contact): [Channel, Instant?][] {
  const atOnce = channelsOf(person).filter(
    (channel) => channel !== 'voice' || content.about === 'page' || isToldByCall(state, kind, person),
  );
  const followsText = content.about === 'page' && !atOnce.includes('voice');
  const callAt = followsText ? callAfterTextAt(state, agency, content.callee, person) : undefined;
  const channels = atOnce.map((channel): [Channel, Instant?] => [channel]);
  return callAt ? [...channels, ['voice', callAt]] : channels;
}

/** Every message that is unsent, most urgent first. Only a person's first on a channel is listed, to keep theirs in order. */
export function unsentMessages(
  state: State,
  agency: Agency,
  review: readonly ReviewMessage[],
  now: Instant,
): UnsentMessage[] {
  const since = addSeconds(now, -WORTH_SENDING_SECONDS);
  const roster = rosterOf(state, agency);
  const wanted = [
    ...pages(state),
    ...startReminders(state, agency, since, now),
    ...bulletins(state, agency, since, now),
    ...responses(state, since),
    ...review.map(forReview),
  ];
  const unsent = new Map<string, UnsentMessage>();
  for (const { only, phone, ...message } of wanted) {
    const listed = roster(message.personId);
    if (!listed) continue;
    const person = phone ? { ...listed, phone } : listed;
    for (const [channel, dueAt] of channelsFor(state, agency, message, person)) {
      const line = `${channel}/${person.id}`;
      const { state: fate = 'delayed', tries = 0 } = sendingOf(state, message.key, channel) ?? {};
      if (fate !== 'delayed' || unsent.has(line) || (only ?? channel) !== channel) continue;
      const retryAt = notBefore(state, message.key, channel);
      unsent.set(line, { ...message, channel, person, tries, notBefore: dueAt ? later(dueAt, retryAt) : retryAt });
    }
  }
  return [...unsent.values()];
}
