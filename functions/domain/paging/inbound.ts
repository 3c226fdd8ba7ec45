import { toE164 } from '../agency/phone.ts';
import type { Agency } from '../agency/schema.ts';
import { type Callee, calleesOf, openOutage, pageKey } from './call-out.ts';
import { rosterOf } from './contacts.ts';
import { type Contact, OPTED_OUT, type PagingEvent, type Reading, type Response } from './events.ts';
import type { State } from './model.ts';
import { readReply } from './read-reply.ts';
import { sendingOf, type TextReply } from './state.ts';

export interface Inbound {
  replyId: string;
  /** In E.164 form. */
  phone: string;
  text: string;
}

/** How a drill's script marks the replies that it sends in people's names. */
const SIMULATED = / \(simulated\)$/;

const LONGEST_REPLY = 1600;
/** A phone that answers every text by itself ("I'm driving") must not be able to keep a conversation going. */
const MOST_RESPONSES = 5;
/** Anyone can text the number, so what strangers can add to the log is limited. */
const MOST_FROM_STRANGERS = 50;

/** Those who are being paged at this number. A duty phone may be several people's. */
export function calleesAt(phone: string, state: State, agency: Agency): Callee[] {
  const roster = rosterOf(state, agency);
  return calleesOf(state, openOutage(state)).filter(({ id }) => {
    const written = roster(id)?.phone;
    return state.recipients.get(id)?.phone === phone || (written && toE164(written, agency.country) === phone);
  });
}

export function textedAt(phone: string, state: State, agency: Agency): Contact | undefined {
  const personId = state.recipients.keys().find((id) => state.recipients.get(id)?.phone === phone);
  return personId === undefined ? undefined : rosterOf(state, agency)(personId);
}

/** An "ok" to the news that CAD was back must not answer a page, for a second failure, that has yet to go out. */
const mayBeAnswering = (state: State, callee: Callee): boolean =>
  callee.firstSentAt !== undefined || !state.recipients.get(callee.id)?.phone;

function responseTo(reading: Reading, callees: readonly Callee[], earlier: readonly TextReply[]): Response | undefined {
  if (reading === 'optOut') return undefined;
  const repeated = callees.every(({ answer }) => answer?.answer === reading);
  const response = callees.length === 0 ? 'late' : repeated ? 'repeated' : reading;
  // Someone who has answered and is now just writing to the supervisor need not be told how to answer.
  if (response === 'unclear' && callees.every(({ answer }) => answer)) return undefined;
  const given = earlier.flatMap((each) => each.response ?? []);
  const saidBefore = given.includes(response) && response !== 'acknowledged' && response !== 'declined';
  return saidBefore || given.length >= MOST_RESPONSES ? undefined : response;
}

function effectOn(state: State, callee: Callee, reading: Reading, simulated: boolean): PagingEvent[] {
  const { outage, id: personId, answer } = callee;
  if (reading === 'unclear' || reading === answer?.answer) return [];
  if (reading !== 'optOut')
    return [
      {
        type: 'PageAnswered',
        outage,
        personId,
        answer: reading,
        via: 'text',
        channel: 'sms',
        ...(simulated && { simulated }),
      },
    ];
  const key = pageKey(callee);
  return sendingOf(state, key, 'sms') ? [{ type: 'DeliveryReported', key, failure: OPTED_OUT }] : [];
}

/** What a text from a phone comes to in this downtime. The same text delivered twice comes to nothing. */
export function replyEvents(state: State, agency: Agency, { replyId, phone, text }: Inbound): PagingEvent[] {
  if (state.textReplies.has(replyId)) return [];
  const replies = state.textReplies.values();
  const callees = calleesAt(phone, state, agency).filter((callee) => mayBeAnswering(state, callee));
  const sender = callees[0] ?? textedAt(phone, state, agency) ?? agency.people.find((each) => each.phone === phone);
  const outage = openOutage(state);
  const received = { type: 'ReplyReceived', replyId, phone, text: text.slice(0, LONGEST_REPLY), outage } as const;
  if (!sender)
    return replies.filter(({ person }) => !person).length < MOST_FROM_STRANGERS
      ? [{ ...received, reading: 'unclear' }]
      : [];

  const simulated = state.downtime.drill && SIMULATED.test(text);
  const meant = readReply(simulated ? text.replace(SIMULATED, '') : text);
  // While CAD is down, a yes or no from someone whom no page has reached is for the supervisor to weigh.
  const reading = outage !== undefined && callees.length === 0 && meant !== 'optOut' ? 'unclear' : meant;
  const earlier = replies.filter((each) => each.phone === phone && each.outage === outage);
  if (reading === 'unclear' && earlier.some((each) => each.text === received.text && !each.resolved)) return [];
  const response = outage !== undefined && callees.length === 0 ? undefined : responseTo(reading, callees, earlier);
  return [
    { ...received, reading, person: { id: sender.id, name: sender.name }, response },
    ...callees.flatMap((callee) => effectOn(state, callee, reading, simulated)),
  ];
}
