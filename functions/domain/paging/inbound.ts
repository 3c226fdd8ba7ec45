import { toE164 } from '../agency/phone.ts';
import type { Agency } from '../agency/schema.ts';
import { addSeconds } from '../time.ts';
import type { Instant } from '../values.ts';
import { type Callee, calleesOf, openOutage, pageKey } from './call-out.ts';
import { rosterOf } from './contacts.ts';
import { type Contact, OPTED_OUT, type PagingEvent, type Reading, type Response } from './events.ts';
import { isSurvey, lastTextTo, promptOf, promptQuoted } from './last-text.ts';
import type { State } from './model.ts';
import { expectation } from './read-delay.ts';
import { readReply, type Said } from './read-reply.ts';
import { responseKey, sendingOf, type TextReply } from './state.ts';
import { type Prompt, weigh } from './weigh-reply.ts';

export interface Inbound {
  replyId: string;
  /** In E.164 form. */
  phone: string;
  text: string;
  at: Instant;
  /** The last text to this phone was not this downtime's, and this is what it was. */
  since?: Prompt;
}

/** How a drill's script marks the replies that it sends in people's names. */
const SIMULATED = / \(simulated\)$/;

const LONGEST_REPLY = 1600;
/** A phone that answers every text by itself ("I'm driving") must not be able to keep a conversation going. */
export const MOST_RESPONSES_AN_HOUR = 10;
/** Anyone can text the number, so what strangers can add to the log is limited. */
const MOST_FROM_STRANGERS = 50;

const hasPhone = (contact: Contact | undefined, phone: string, { country }: Agency): boolean =>
  contact?.phone !== undefined && toE164(contact.phone, country) === phone;

/** Those who are being paged at this number. A duty phone may be several people's. */
export function calleesAt(phone: string, state: State, agency: Agency): Callee[] {
  const roster = rosterOf(state, agency);
  return calleesOf(state, openOutage(state)).filter(
    ({ id }) => state.recipients.get(id)?.phone === phone || hasPhone(roster(id), phone, agency),
  );
}

export function textedAt(phone: string, state: State, agency: Agency): Contact | undefined {
  const personId = state.recipients.keys().find((id) => state.recipients.get(id)?.phone === phone);
  return personId === undefined ? undefined : rosterOf(state, agency)(personId);
}

/** Whose number it is today. A wrong number that was texted and has since been corrected is nobody's. */
export function ownerOf(phone: string, state: State, agency: Agency): Contact | undefined {
  const roster = rosterOf(state, agency);
  const paged = state.callees.values().map(({ id }) => roster(id));
  return paged.find((each) => hasPhone(each, phone, agency)) ?? agency.people.find((each) => each.phone === phone);
}

/** An "ok" to the news that CAD was back must not answer a page, for a second failure, that has yet to go out. */
const mayBeAnswering = (state: State, callee: Callee): boolean =>
  callee.firstSentAt !== undefined || callee.answer !== undefined || !state.recipients.get(callee.id)?.phone;

interface Outcome {
  reading: Reading;
  response?: Response;
  effects?: PagingEvent[];
}

interface Heard extends Inbound {
  said: Said;
  prompt: Prompt;
  simulated: boolean;
}

const ASKED = { none: 'unclear', acknowledged: 'stillAcknowledged', declined: 'stillDeclined' } as const;

function fromPaged(heard: Heard, callees: readonly Callee[], state: State, agency: Agency): Outcome {
  const weighed = callees.map((callee) => ({
    callee,
    verdict: weigh(heard.said, heard.prompt, callee.answer?.answer),
  }));
  const effects = weighed.flatMap(({ callee: { outage, id: personId }, verdict: answer }) => {
    if (answer !== 'acknowledged' && answer !== 'declined') return [];
    const more = {
      ...expectation(heard.said.delay, heard.at, state.setup.zone, agency),
      ...(heard.simulated && ({ simulated: true } as const)),
    };
    return [{ type: 'PageAnswered', outage, personId, answer, via: 'text', channel: 'sms', ...more } as const];
  });
  const [changed] = effects;
  if (changed) return { reading: changed.answer, response: changed.answer, effects };
  const asked = weighed.find(({ verdict }) => verdict === 'ask');
  if (asked) return { reading: 'unclear', response: ASKED[asked.callee.answer?.answer ?? 'none'] };
  const repeated = weighed.find(({ verdict }) => verdict === 'repeated')?.callee.answer?.answer;
  return repeated ? { reading: repeated, response: 'repeated' } : { reading: 'noted' };
}

function fromUnpaged({ said: { gist, quoted }, phone, prompt }: Heard, state: State, pageIsComing: boolean): Outcome {
  const last = lastTextTo(phone, state);
  const inPassing = gist === 'ok' || gist === 'pleasantry' || (quoted !== undefined && gist !== 'unclear');
  const pagedLast = last?.outage !== undefined;
  const texted = last || state.textReplies.values().some((each) => each.phone === phone && each.response);
  if (inPassing && texted && !pagedLast && !pageIsComing) return { reading: 'noted' };
  // While CAD is down, a yes or no from someone whom no page has reached is for the supervisor to weigh.
  if (openOutage(state) !== undefined) return { reading: 'unclear' };
  const response = last && isSurvey(last) ? 'survey' : 'late';
  const verdict = pagedLast || prompt !== 'otherQuestion' ? weigh({ gist }, 'page', undefined) : 'ask';
  return { reading: verdict === 'ask' ? 'unclear' : 'noted', response };
}

function optOut(callees: readonly Callee[], state: State): Outcome {
  const keys = callees.map((callee) => pageKey(callee)).filter((key) => sendingOf(state, key, 'sms'));
  return { reading: 'optOut', effects: keys.map((key) => ({ type: 'DeliveryReported', key, failure: OPTED_OUT })) };
}

/** A change of answer and STATUS always get their response. Nothing else is said twice running. */
function isWorthSending(response: Response, earlier: readonly TextReply[], heard: Heard, state: State): boolean {
  const given = earlier.filter((each) => each.response);
  const hourAgo = addSeconds(heard.at, -3600);
  const alike = given.filter((each) => each.at > hourAgo && (each.response === 'status') === (response === 'status'));
  if (alike.length >= MOST_RESPONSES_AN_HOUR) return false;
  if (response === 'acknowledged' || response === 'declined' || response === 'status') return true;
  const latest = given.at(-1);
  if (latest?.response !== response) return true;
  const textedSince = heard.since !== undefined || lastTextTo(heard.phone, state)?.kind !== 'reply';
  return textedSince && sendingOf(state, responseKey(latest), 'sms') !== undefined;
}

/** What a text from a phone comes to in this downtime. The same text delivered twice comes to nothing. */
export function replyEvents(state: State, agency: Agency, inbound: Inbound): PagingEvent[] {
  const { replyId, phone } = inbound;
  if (state.textReplies.has(replyId)) return [];
  const text = inbound.text.slice(0, LONGEST_REPLY);
  const simulated = state.downtime.drill && SIMULATED.test(text);
  const said = readReply(simulated ? text.replace(SIMULATED, '') : text);
  const paged = calleesAt(phone, state, agency);
  const callees = paged.filter((callee) => mayBeAnswering(state, callee));
  const owner = ownerOf(phone, state, agency);
  const sender = said.gist === 'status' ? owner : (callees[0] ?? textedAt(phone, state, agency) ?? owner);
  const outage = openOutage(state);
  const replies = state.textReplies.values();
  const received = { type: 'ReplyReceived', replyId, phone, text, outage } as const;
  if (!sender)
    return replies.filter(({ person }) => !person).length < MOST_FROM_STRANGERS
      ? [{ ...received, reading: 'unclear' }]
      : [];

  const prompt = said.quoted
    ? promptQuoted(said.quoted, state)
    : (inbound.since ?? promptOf(lastTextTo(phone, state), state));
  const heard = { ...inbound, said, prompt, simulated };
  const outcome = (): Outcome => {
    if (said.gist === 'status') return { reading: 'status', response: 'status' };
    if (said.gist === 'optOut') return optOut(callees, state);
    return callees.length > 0 ? fromPaged(heard, callees, state, agency) : fromUnpaged(heard, state, paged.length > 0);
  };
  const { reading, response, effects = [] } = outcome();
  const earlier = replies.filter((each) => each.phone === phone && each.outage === outage);
  // The supervisor has these very words in front of them already.
  const shown = earlier.some((each) => each.text === text && each.reading === 'unclear' && !each.resolved);
  if (reading === 'unclear' && shown && said.gist === 'unclear') return [];
  const sent = response && isWorthSending(response, earlier, heard, state) ? response : undefined;
  return [{ ...received, reading, person: { id: sender.id, name: sender.name }, response: sent }, ...effects];
}
