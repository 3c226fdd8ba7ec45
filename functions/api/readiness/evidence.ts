import { now } from '../../adapters/aws.ts';
import { readDirectory } from '../../adapters/directory.ts';
import { readHeartbeat } from '../../adapters/heartbeat.ts';
import { describeError, logger } from '../../adapters/logger.ts';
import { outlets } from '../../adapters/outlets.ts';
import { readLoggingFault } from '../../adapters/setup-faults.ts';
import { readOptOuts, readSandbox, readSmsSettings } from '../../adapters/sms-account.ts';
import { mailboxOf, readSubscriptions } from '../../adapters/subscriptions.ts';
import { readFacts, testPagesBefore } from '../../adapters/test-pages.ts';
import { listTextResults } from '../../adapters/text-results.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { provesOutlets } from '../../domain/readiness/delivery-checks.ts';
import type { Subscription } from '../../domain/readiness/email.ts';
import type { Asked, Evidence } from '../../domain/readiness/evidence.ts';
import { heartbeatStatus } from '../../domain/readiness/heartbeat.ts';
import { recordOf } from '../../domain/readiness/test-page.ts';

/** Well inside the gateway's 30 s, so that a slow SNS gives "could not check" and not a timeout. */
const PATIENCE_MS = 15_000;
/** An answer from before this many unanswered tests is no longer evidence. */
const MOST_TESTS_READ = 20;

async function ask<Value>(question: (signal: AbortSignal) => Promise<Value>): Promise<Asked<Value>> {
  try {
    return { value: await question(AbortSignal.timeout(PATIENCE_MS)) };
  } catch (error) {
    const described = describeError(error);
    logger.warn('A readiness check could not be made', described);
    return { error: described.errorName };
  }
}

type Subscriptions = Pick<Evidence, 'subscriptions' | 'alarmSubscription'>;

async function subscriptionsOf({ people }: Agency): Promise<Subscriptions> {
  const { value: subscriptionOf, error } = await ask(readSubscriptions);
  const topicArn = process.env.ALARM_TOPIC_ARN;
  if (!subscriptionOf) return { subscriptions: { error }, alarmSubscription: topicArn ? { error } : undefined };
  const byPerson = people.flatMap((person): [string, Subscription][] => {
    const mailbox = mailboxOf(person);
    return mailbox ? [[person.id, subscriptionOf(mailbox)]] : [];
  });
  const alarmSubscription = topicArn ? { value: subscriptionOf({ topicArn }) } : undefined;
  return { subscriptions: { value: new Map(byPerson) }, alarmSubscription };
}

type Tests = Pick<Evidence, 'latestTestPage' | 'lastTestPage' | 'answeredTestAt'>;

async function readTests(): Promise<Tests> {
  const tests: Tests = {};
  let read = 0;
  for await (const page of testPagesBefore()) {
    const wanted = !tests.answeredTestAt && read < MOST_TESTS_READ;
    const isFull = page.toEveryone && !page.stopped;
    if (!wanted && tests.lastTestPage) break;
    if (!wanted && !isFull) continue;
    const record = recordOf(page, await readFacts(page.number));
    read += 1;
    tests.latestTestPage ??= record;
    if (isFull) tests.lastTestPage ??= record;
    if (provesOutlets(record, outlets())) tests.answeredTestAt ??= record.at;
  }
  return tests;
}

export async function gatherEvidence(agency: Agency): Promise<Evidence> {
  const [optOuts, subscriptions, sandbox, smsSettings, loggingFault, textResults, directory, tests, heartbeat] =
    await Promise.all([
      ask(readOptOuts),
      subscriptionsOf(agency),
      ask(readSandbox),
      ask(readSmsSettings),
      readLoggingFault(),
      listTextResults(),
      readDirectory(),
      readTests(),
      readHeartbeat(),
    ]);
  const lastDrill = directory.summaries.find(
    ({ drill, phase, outages }) => drill && phase !== 'cancelled' && outages[0],
  );
  return {
    now: now(),
    agency,
    outlets: outlets(),
    optOuts,
    ...subscriptions,
    sandbox,
    smsSettings,
    loggingFault,
    textResults,
    lastDrillAt: lastDrill?.outages[0]?.downAt,
    ...tests,
    heartbeat: heartbeatStatus(heartbeat, agency.readiness.heartbeatSilenceSeconds, now()),
  };
}
