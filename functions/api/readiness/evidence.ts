import { now } from '../../adapters/aws.ts';
import { readDirectory } from '../../adapters/directory.ts';
import { readHeartbeat } from '../../adapters/heartbeat.ts';
import { describeError, logger } from '../../adapters/logger.ts';
import { readOptOuts, readSandbox, readSmsSettings } from '../../adapters/sms-account.ts';
import { mailboxOf, readSubscriptions } from '../../adapters/subscriptions.ts';
import { readFacts, testPagesBefore } from '../../adapters/test-pages.ts';
import { listTextResults } from '../../adapters/text-results.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import type { Subscription } from '../../domain/readiness/email.ts';
import type { Asked, Evidence } from '../../domain/readiness/evidence.ts';
import { heartbeatStatus } from '../../domain/readiness/heartbeat.ts';
import { recordOf, type TestPageRecord } from '../../domain/readiness/test-page.ts';

/** Well inside the gateway's 30 s, so that a slow SNS gives "could not check" and not a timeout. */
const PATIENCE_MS = 15_000;

async function ask<Value>(question: (signal: AbortSignal) => Promise<Value>): Promise<Asked<Value>> {
  try {
    return { value: await question(AbortSignal.timeout(PATIENCE_MS)) };
  } catch (error) {
    const described = describeError(error);
    logger.warn('A readiness check could not be made', described);
    return { error: described.errorName };
  }
}

async function subscriptionsOf({ people }: Agency, signal: AbortSignal): Promise<Map<string, Subscription>> {
  const subscriptionOf = await readSubscriptions(signal);
  return new Map(
    people.flatMap((person) => {
      const mailbox = mailboxOf(person);
      return mailbox ? [[person.id, subscriptionOf(mailbox)]] : [];
    }),
  );
}

async function lastFullTest(): Promise<TestPageRecord | undefined> {
  for await (const page of testPagesBefore()) {
    if (page.toEveryone && !page.stopped) return recordOf(page, await readFacts(page.number));
  }
  return undefined;
}

export async function gatherEvidence(agency: Agency): Promise<Evidence> {
  const [optOuts, subscriptions, sandbox, smsSettings, textResults, directory, lastTestPage, heartbeat] =
    await Promise.all([
      ask(readOptOuts),
      ask((signal) => subscriptionsOf(agency, signal)),
      ask(readSandbox),
      ask(readSmsSettings),
      listTextResults(),
      readDirectory(),
      lastFullTest(),
      readHeartbeat(),
    ]);
  const lastDrill = directory.summaries.find(
    ({ drill, phase, outages }) => drill && phase !== 'cancelled' && outages[0],
  );
  return {
    now: now(),
    agency,
    optOuts,
    subscriptions,
    sandbox,
    smsSettings,
    textResults,
    lastDrillAt: lastDrill?.outages[0]?.downAt,
    lastTestPage,
    heartbeat: heartbeatStatus(heartbeat, agency.readiness.heartbeatSilenceSeconds, now()),
  };
}
