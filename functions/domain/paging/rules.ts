import * as z from 'zod';
import { SUPERVISORS } from '../access/roles.ts';
import type { Agency } from '../agency/schema.ts';
import { requirePhase } from '../lifecycle/phase.ts';
import { conflict, invalidField, notFound } from '../problem.ts';
import { type Instant, shortText, text } from '../values.ts';
import { answerEvents, calleeOf, covers, isAwaited } from './call-out.ts';
import { channelsOf, contactOf, rosterOf, typedPersonId } from './contacts.ts';
import { ANSWERS, type Contact, HEARD_BY, type PagingEvent } from './events.ts';
import type { State } from './model.ts';
import { rule } from './model.ts';
import { privateDetailIn } from './private-details.ts';
import { expectation } from './read-delay.ts';
import { readReply } from './read-reply.ts';

export const LONGEST_UPDATE = 400;

const personId = text(80);

/** Only a rough check: the library that knows every country's numbers is too heavy for this function. */
const typedPhone = text(40).regex(
  /^\+?[\s().-]*(\d[\s().-]*){7,15}$/,
  'must be a phone number with its area code, such as (757) 555-0100',
);

/** What was typed offline before CAD came back or failed again would now be false news. */
function requireCurrent({ phaseSince }: State, at: Instant, late: boolean): void {
  if (late && at < phaseSince) throw conflict('overtaken', 'The downtime has moved on since, so it was not sent.');
}

const markReached = rule('MarkReached', {
  summary: 'Record that someone has been spoken to, and whether they can respond',
  roles: SUPERVISORS,
  fields: () => ({ personId, via: z.enum(HEARD_BY), answer: z.enum(ANSWERS).default('acknowledged') }),
  decide(state, { personId, via, answer }, { agency, at }) {
    if (state.outages.length === 0) requirePhase(state, ['down'], 'mark anyone as reached');
    const outage = state.outages.findLastIndex(({ downAt }, index) => downAt <= at || index === 0);
    const given = { outage, personId, answer, via };
    if (calleeOf(state, outage, personId)) return answerEvents(state, given);
    // Someone who was called before their page was due joins the call-out with their answer, and so is never paged.
    const person = rosterOf(state, agency)(personId);
    if (!person) throw notFound('personId', `There is no person ${personId}.`);
    return [
      { type: 'PersonPaged', outage, person, why: 'extra' },
      { type: 'PageAnswered', ...given },
    ];
  },
});

function typedContact(phone: string, name: string | undefined, { people }: Agency): Contact {
  const id = typedPersonId(phone);
  const national = id.replace(/^\+0*/, '');
  const listed = national.length >= 9 ? people.find((person) => person.phone?.endsWith(national)) : undefined;
  return listed ? contactOf(listed) : { id, name: name ?? phone, phone };
}

const pagePerson = rule('PagePerson', {
  summary: "Page someone extra, or page someone again: one of the agency's people, or any number (D4)",
  roles: SUPERVISORS,
  fields: () => ({
    personId: personId.optional(),
    phone: typedPhone.optional().describe('For someone who is not listed'),
    name: shortText.optional().describe('Whose phone it is'),
  }),
  decide(state, { personId, phone, name }, { agency, at, late }) {
    requirePhase(state, ['down'], 'page anyone');
    requireCurrent(state, at, late);
    if ((personId === undefined) === (phone === undefined))
      throw invalidField('personId', 'give either a person or a phone number');
    const person = phone ? typedContact(phone, name, agency) : rosterOf(state, agency)(personId ?? '');
    if (!person) throw notFound('personId', `There is no person ${personId}.`);
    if (channelsOf(person).length === 0) throw conflict('no-channel', `${person.name} has no phone or email listed.`);
    const outage = state.outages.length - 1;
    const callee = calleeOf(state, outage, person.id);
    if (callee && covers(callee)) throw conflict('already-acknowledged', `${person.name} has already acknowledged.`);
    const onItsWay = callee && isAwaited(callee) && !callee.firstSentAt;
    return onItsWay ? [] : [{ type: 'PersonPaged', outage, person, why: 'extra' }];
  },
});

const sendUpdate = rule('SendUpdate', {
  summary: 'Text and email everyone who has been paged or told, and all supervisors and commanders',
  roles: SUPERVISORS,
  fields: () => ({
    text: text(LONGEST_UPDATE).describe("It must not hold a card's address, caller or call-back number."),
  }),
  decide(state, { text }, { at, late }) {
    requirePhase(state, ['planned', 'down', 'hybrid', 'review'], 'send an update');
    requireCurrent(state, at, late);
    const detail = privateDetailIn(text, state);
    if (detail) throw invalidField('text', `holds ${detail}. Texts and emails are not private: use the run number`);
    return [{ type: 'UpdateIssued', text }];
  },
});

const resolveReply = rule('ResolveReply', {
  summary: 'Deal with a reply that was not understood: count it as an answer, or just put it away',
  roles: SUPERVISORS,
  fields: () => ({ replyId: shortText, answer: z.enum(ANSWERS).optional() }),
  decide(state, { replyId, answer }, { agency }) {
    const reply = state.textReplies.get(replyId);
    if (!reply) throw notFound('replyId', 'There is no such reply.');
    const resolved: PagingEvent[] = reply.resolved ? [] : [{ type: 'ReplyResolved', replyId }];
    if (!answer) return resolved;
    if (!reply.person || reply.outage === undefined)
      throw invalidField('answer', 'cannot be given, because this reply is not to a page');
    const delay = answer === 'acknowledged' ? readReply(reply.text).delay : undefined;
    const due = expectation(delay, reply.at, state.setup.zone, agency);
    return [
      ...resolved,
      ...answerEvents(state, {
        outage: reply.outage,
        personId: reply.person.id,
        answer,
        via: 'text',
        channel: 'sms',
        ...due,
      }),
    ];
  },
});

export const pagingRules = [markReached, pagePerson, sendUpdate, resolveReply] as const;
