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
import { isLive } from '../../domain/lifecycle/state.ts';
import { calleesAt, type Inbound, replyEvents, textedAt } from '../../domain/paging/inbound.ts';
import { readReply } from '../../domain/paging/read-reply.ts';
import { senderName } from '../../domain/procedure/compose.ts';
import { addSeconds } from '../../domain/time.ts';
import { sendList } from '../../messaging/loop.ts';
import { answerTestPage } from '../readiness/hooks.ts';
import { handleEach, parseRecord } from './records.ts';

const inboundSchema = z.object({
  originationNumber: z.string().min(1).max(40),
  messageBody: z.string().nullish(),
  inboundMessageId: z.string().min(1).max(200).nullish(),
});

/** A reply that comes later than this after a downtime has ended is not taken to be about it. */
const LATE_SECONDS = 30 * 86_400;

/** The downtimes that a reply could be about: real ones ahead of drills while they are live, then the newest. */
async function candidates(): Promise<State[]> {
  const since = addSeconds(now(), -LATE_SECONDS);
  const states: State[] = [];
  for (const { id, phase, closedAt, endedAt } of (await readDirectory()).summaries) {
    const recent = phase === 'review' || (closedAt ?? endedAt ?? now()) > since;
    if (recent && !(await isDormant(id))) states.push(await loadDowntime(id));
  }
  const rank = ({ phase, downtime }: State): number => (isLive(phase) ? Number(downtime.drill) : 2);
  return states.sort((a, b) => rank(a) - rank(b));
}

/** Resolves to false if no test page is waiting for this phone. */
async function answersTestPage({ phone, text }: Inbound, agency: Agency): Promise<boolean> {
  const reading = readReply(text);
  const response = reading !== 'optOut' && (await answerTestPage({ phone, text, understood: reading !== 'unclear' }));
  if (!response) return false;
  // Once a day for each kind of answer, so that a phone which replies by itself cannot start a conversation.
  const key = { pk: `MESSAGE#${phone}`, sk: `${now().slice(0, 10)}#${reading}` };
  if (await putNew({ ...key, ttl: Math.round(Date.now() / 1000) + 2 * 86_400 })) {
    const reply = { key: 'reply', channel: 'sms', kind: 'reply', person: { id: phone, name: phone, phone } } as const;
    await sendList(agency, [{ ...reply, compose: () => ({ sms: `${senderName(agency)}: ${response}` }) }], {
      seconds: 10,
    });
  }
  return true;
}

async function receive(inbound: Inbound, agency: Agency): Promise<void> {
  const { phone, replyId } = inbound;
  const states = await candidates();
  const taken =
    states.find(({ textReplies }) => textReplies.has(replyId)) ??
    states.find((state) => calleesAt(phone, state, agency).length > 0);
  if (!taken && (await answersTestPage(inbound, agency))) return;
  // Someone may be answering from another phone, so while CAD is down even a stranger's text is shown.
  const about = taken ?? states.find((state) => state.phase === 'down' || textedAt(phone, state, agency));
  if (!about) return;
  const author = { id: 'text', role: 'recipient' } as const;
  await recordEvents(about.downtime.id, (state) => replyEvents(state, agency, inbound), author);
  await wakeWorkflow(about.downtime.id);
}

/** Takes texts from the two-way SMS topic, which delivers each at least once. */
export const handler = logged('Taking replies', async ({ Records }: SNSEvent): Promise<void> => {
  await handleEach(Records, async ({ Sns }: SNSEventRecord) => {
    const text = parseRecord(inboundSchema, Sns.Message);
    const current = text && (await readAgencyVersion());
    if (!text || !current) return;
    const replyId = text.inboundMessageId ?? Sns.MessageId;
    await receive({ replyId, phone: text.originationNumber, text: text.messageBody ?? '' }, current.agency);
  });
});
