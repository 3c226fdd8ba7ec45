import type { SNSEvent, SNSEventRecord } from 'aws-lambda';
import * as z from 'zod';
import { readAgencyVersion } from '../../adapters/agency.ts';
import { now } from '../../adapters/aws.ts';
import { readDirectory } from '../../adapters/directory.ts';
import { loadDowntime, recordEvents } from '../../adapters/downtimes.ts';
import { logged } from '../../adapters/failures.ts';
import { isDormant } from '../../adapters/restored.ts';
import { putNew } from '../../adapters/table.ts';
import { wakeWorkflow } from '../../adapters/workflow.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import type { State } from '../../domain/downtime/state.ts';
import { type Inbound, MOST_RESPONSES_AN_HOUR, replyEvents } from '../../domain/paging/inbound.ts';
import { isAgainst, isFor, readReply } from '../../domain/paging/read-reply.ts';
import { NO_DOWNTIME } from '../../domain/paging/response-text.ts';
import { routeReply } from '../../domain/paging/route-reply.ts';
import { senderName } from '../../domain/procedure/compose.ts';
import { addSeconds } from '../../domain/time.ts';
import { sendList } from '../../messaging/loop.ts';
import { answerTestPage } from '../readiness/hooks.ts';
import { lastTestedAt } from '../readiness/last-test.ts';
import { handleEach, parseRecord } from './records.ts';

const inboundSchema = z.object({
  originationNumber: z.string().min(1).max(40),
  messageBody: z.string().nullish(),
  inboundMessageId: z.string().min(1).max(200).nullish(),
});

/** A reply that comes later than this after a downtime has ended is not taken to be about it. */
const LATE_SECONDS = 30 * 86_400;

/** The downtimes that a reply could be about, newest first. */
async function recentDowntimes(): Promise<State[]> {
  const since = addSeconds(now(), -LATE_SECONDS);
  const states: State[] = [];
  for (const { id, phase, closedAt, endedAt } of (await readDirectory()).summaries) {
    const recent = phase === 'review' || (closedAt ?? endedAt ?? now()) > since;
    if (recent && !(await isDormant(id))) states.push(await loadDowntime(id));
  }
  return states;
}

/** Resolves to true the first time that it is asked for this phone and key. */
const claim = (phone: string, sk: string): Promise<boolean> =>
  putNew({ pk: `MESSAGE#${phone}`, sk, ttl: Math.round(Date.now() / 1000) + 2 * 86_400 });

/** For what belongs in no downtime's log. */
async function textBack(phone: string, words: string, agency: Agency): Promise<void> {
  const reply = { key: 'reply', channel: 'sms', kind: 'reply', person: { id: phone, name: phone, phone } } as const;
  await sendList(agency, [{ ...reply, compose: () => ({ sms: `${senderName(agency)}: ${words}` }) }], { seconds: 10 });
}

async function answerTest({ phone, text, at }: Inbound, agency: Agency): Promise<void> {
  const { gist } = readReply(text);
  if (gist === 'optOut') return;
  const understood = isFor(gist) || isAgainst(gist);
  const response = await answerTestPage({ phone, text, understood });
  // Once a day for each kind of answer, so that a phone which replies by itself cannot start a conversation.
  if (response && (await claim(phone, `${at.slice(0, 10)}#${understood ? 'acknowledged' : 'unclear'}`)))
    await textBack(phone, response, agency);
}

async function sayNoDowntime({ phone, replyId, at }: Inbound, agency: Agency): Promise<void> {
  if (!(await claim(phone, `status#${replyId}`))) return;
  for (let turn = 0; turn < MOST_RESPONSES_AN_HOUR; turn += 1) {
    if (await claim(phone, `${at.slice(0, 13)}#status#${turn}`)) return textBack(phone, NO_DOWNTIME, agency);
  }
}

async function receive(inbound: Inbound, agency: Agency): Promise<void> {
  const [states, testedAt] = await Promise.all([recentDowntimes(), lastTestedAt(inbound.phone)]);
  const route = routeReply(inbound, states, agency, testedAt);
  if (route.to === 'testPage') return answerTest(inbound, agency);
  if (route.to === 'noDowntime') return sayNoDowntime(inbound, agency);
  if (route.to === 'nobody') return;
  const { id } = route.state.downtime;
  const author = { id: 'text', role: 'recipient' } as const;
  await recordEvents(id, (state) => replyEvents(state, agency, { ...inbound, since: route.since }), author);
  await wakeWorkflow(id);
}

/** Takes texts from the two-way SMS topic, which delivers each at least once. */
export const handler = logged('Taking replies', async ({ Records }: SNSEvent): Promise<void> => {
  await handleEach(Records, async ({ Sns }: SNSEventRecord) => {
    const text = parseRecord(inboundSchema, Sns.Message);
    const current = text && (await readAgencyVersion());
    if (!text || !current) return;
    const replyId = text.inboundMessageId ?? Sns.MessageId;
    await receive({ replyId, phone: text.originationNumber, text: text.messageBody ?? '', at: now() }, current.agency);
  });
});
