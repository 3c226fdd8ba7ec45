import { now, setting } from '../../adapters/aws.ts';
import { readHeartbeat, saveSilence } from '../../adapters/heartbeat.ts';
import { withLease } from '../../adapters/lease.ts';
import { outlets } from '../../adapters/outlets.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { supervisorsOnDuty } from '../../domain/on-call/tree.ts';
import { channelsOf } from '../../domain/paging/contacts.ts';
import { leaves } from '../../domain/paging/outlets.ts';
import { heartbeatStatus, type Silence } from '../../domain/readiness/heartbeat.ts';
import { silenceWords } from '../../domain/readiness/messages.ts';
import { type Outcome, sendList } from '../../messaging/loop.ts';
import type { Message } from '../../messaging/sender.ts';
import { realOutage } from './outage.ts';

const SENDING_SECONDS = 40;
const LEASE_SECONDS = 90;

async function unhandledSilence({ readiness }: Agency): Promise<Silence | undefined> {
  const heartbeat = await readHeartbeat();
  const { state, lastCallAt } = heartbeatStatus(heartbeat, readiness.heartbeatSilenceSeconds, now());
  if (state !== 'silent' || !lastCallAt || heartbeat?.silence?.done) return undefined;
  return heartbeat?.silence ?? { lastCallAt, settled: [], done: false };
}

/** What SNS delays is tried next minute. */
async function pageSupervisors(agency: Agency, noticed: Silence): Promise<void> {
  const silence = { ...noticed, settled: [...noticed.settled] };
  const compose: Message['compose'] = () => silenceWords(agency, silence.lastCallAt, setting('PUBLIC_URL'));
  const messages = supervisorsOnDuty(agency, now()).flatMap((person) =>
    channelsOf(person).map((channel) => ({
      key: `${channel}#${person.id}`,
      channel,
      kind: 'heartbeat',
      callPurpose: 'notice' as const,
      person,
      compose,
    })),
  );
  const unsettled = (): Message[] => messages.filter(({ key }) => !silence.settled.includes(key));
  async function record({ message, result }: Outcome): Promise<undefined> {
    if (result.outcome === 'delayed') return;
    if (result.outcome === 'sent' && leaves(outlets()[message.channel])) silence.pagedAt ??= now();
    silence.settled.push(message.key);
    await saveSilence(silence);
  }
  await sendList(agency, unsettled(), { seconds: SENDING_SECONDS, mayGoOn: async () => !(await realOutage()), record });
  await saveSilence({ ...silence, done: unsettled().length === 0 });
}

/** Asks supervisors to look at CAD when its calls stop. Only a person declares a downtime. */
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
