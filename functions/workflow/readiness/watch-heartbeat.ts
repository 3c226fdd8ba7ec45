import { now, setting } from '../../adapters/aws.ts';
import { readHeartbeat, saveSilence } from '../../adapters/heartbeat.ts';
import { withLease } from '../../adapters/lease.ts';
import { type SendResult, sendEmail, sendText } from '../../adapters/sns.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { heartbeatStatus, type Silence } from '../../domain/readiness/heartbeat.ts';
import { silenceMail, silenceText } from '../../domain/readiness/messages.ts';
import { realOutage } from './outage.ts';

const KIND = 'heartbeat';
const WORK_MS = 40_000;
const LEASE_SECONDS = 90;

async function unhandledSilence({ readiness }: Agency): Promise<Silence | undefined> {
  const heartbeat = await readHeartbeat();
  const { state, lastCallAt } = heartbeatStatus(heartbeat, readiness.heartbeatSilenceSeconds, now());
  if (state !== 'silent' || !lastCallAt || heartbeat?.silence?.done) return undefined;
  return heartbeat?.silence ?? { lastCallAt, settled: [], done: false };
}

/** By `channel#personId`. Emails come first, since they need not wait for a turn. */
function messagesFor(agency: Agency, { lastCallAt }: Silence): Map<string, () => Promise<SendResult>> {
  const url = setting('PUBLIC_URL');
  const mail = { kind: KIND, ...silenceMail(agency, lastCallAt, url) };
  const text = { kind: KIND, body: silenceText(agency, lastCallAt, url) };
  const supervisors = agency.people.filter(({ groups }) => groups.includes('supervisor'));
  const messages = new Map<string, () => Promise<SendResult>>();
  for (const { id, email } of supervisors) {
    if (email) messages.set(`email#${id}`, () => sendEmail({ ...mail, personId: id, address: email }));
  }
  for (const { id, phone } of supervisors) {
    if (phone) messages.set(`sms#${id}`, () => sendText({ ...text, to: phone }, agency.paging.textsPerSecond));
  }
  return messages;
}

/** Each message is noted after it is sent: a crash may repeat one, and what SNS delays is tried next minute. */
async function pageSupervisors(agency: Agency, noticed: Silence): Promise<void> {
  const deadline = Date.now() + WORK_MS;
  const messages = messagesFor(agency, noticed);
  let silence = noticed;
  for (const [key, send] of messages) {
    if (silence.settled.includes(key)) continue;
    if (Date.now() > deadline || (await realOutage())) return;
    const { outcome } = await send();
    if (outcome === 'delayed') continue;
    const pagedAt = silence.pagedAt ?? (outcome === 'sent' ? now() : undefined);
    silence = { ...silence, settled: [...silence.settled, key], pagedAt };
    await saveSilence(silence);
  }
  if ([...messages.keys()].every((key) => silence.settled.includes(key))) await saveSilence({ ...silence, done: true });
}

/** Asks supervisors to progress at CAD when its calls stop. Only a person declares a downtime. */
export async function watchHeartbeat(agency: Agency): Promise<void> {
  if (!(await unhandledSilence(agency))) return;
  await withLease('heartbeat', LEASE_SECONDS, async () => {
    const silence = await unhandledSilence(agency);
    if (!silence) return;
    const outage = await realOutage();
    // While CAD is down the silence is no news. One that begins in hybrid time is, if it outlasts the downtime.
    if (outage?.phase === 'down') await saveSilence({ ...silence, done: true });
    else if (!outage) await pageSupervisors(agency, silence);
  });
}
