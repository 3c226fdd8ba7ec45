import { CHANNEL_WORDS } from '../paging/events.ts';
import { AWS } from '../paging/outlets.ts';
import { checkDeliveryLogs, checkSandbox, checkSpendLimit } from './account-checks.ts';
import { checkAlarms, checkAnsweredTest, checkCalls, checkOutlets, nothingLeaves } from './delivery-checks.ts';
import type { Evidence } from './evidence.ts';
import {
  checkChannels,
  checkEmailOnly,
  checkFailedTexts,
  checkOptOuts,
  checkSubscriptions,
  checkTree,
} from './people-checks.ts';
import { checkDrill, checkHeartbeat, checkTestPage } from './practice-checks.ts';
import { reachOf } from './reach.ts';
import { CHECK_STATUSES, type Finding, pass, type Reach, type Readiness } from './report.ts';
import { checkScheduleGaps } from './schedule-gaps.ts';

type Checker = (evidence: Evidence, people: readonly Reach[]) => Finding | undefined;

/** That nothing is wrong with an AWS account says nothing of messages that go elsewhere. */
const onAws =
  (channel: 'sms' | 'email', check: Checker): Checker =>
  (evidence, people) => {
    const [finding, outlet] = [check(evidence, people), evidence.outlets[channel]];
    const moot = finding?.status === 'pass' && outlet !== AWS;
    return moot ? pass(`Does not apply: ${CHANNEL_WORDS[channel].toLowerCase()}s go to ${outlet}.`) : finding;
  };

/** While nothing leaves, naming everyone as unreachable would only bury the cause. */
const onceSending =
  (check: Checker): Checker =>
  (evidence, people) => {
    if (!nothingLeaves(evidence.outlets)) return check(evidence, people);
    const supposed = { ...evidence, outlets: { sms: AWS, email: AWS, voice: AWS } };
    const finding = check(supposed, reachOf(supposed));
    return finding?.status === 'pass' ? pass('Nothing else is known to be wrong here, once pages leave.') : finding;
  };

const CHECKS: [id: string, title: string, check: Checker][] = [
  ['outlets', 'Sending', checkOutlets],
  ['answeredTest', 'An answered test', checkAnsweredTest],
  ['tree', 'Notification tree', onceSending(checkTree)],
  ['scheduleGaps', 'On-call schedules', checkScheduleGaps],
  ['channels', 'Working channels', onceSending(checkChannels)],
  ['emailOnly', 'Only email', checkEmailOnly],
  ['calls', 'Calls', checkCalls],
  ['optOuts', 'Opt-outs', checkOptOuts],
  ['failedTexts', 'Failed texts', checkFailedTexts],
  ['subscriptions', 'Email subscriptions', onAws('email', checkSubscriptions)],
  ['sandbox', 'SMS sandbox', onAws('sms', checkSandbox)],
  ['spendLimit', 'SMS spend limit', onAws('sms', checkSpendLimit)],
  ['deliveryLogs', 'Delivery logs', onAws('sms', checkDeliveryLogs)],
  ['alarms', 'Alarms', checkAlarms],
  ['testPage', 'Test page', checkTestPage],
  ['drill', 'Drill', checkDrill],
  ['heartbeat', 'Heartbeat', checkHeartbeat],
];

/** Would a page get through? What could not be checked never counts as a pass. */
export function assess(evidence: Evidence): Readiness {
  const people = reachOf(evidence);
  const checks = CHECKS.flatMap(([id, title, check]) => {
    const finding = check(evidence, people);
    return finding ? { id, title, ...finding } : [];
  });
  checks.sort((a, b) => CHECK_STATUSES.indexOf(a.status) - CHECK_STATUSES.indexOf(b.status));
  return {
    checkedAt: evidence.now,
    zone: evidence.agency.zone,
    ready: checks.every(({ status }) => status === 'pass' || status === 'warn'),
    outboxOnly: nothingLeaves(evidence.outlets),
    checks,
    people,
    lastDrillAt: evidence.lastDrillAt,
    lastTestPageAt: evidence.lastTestPage?.at,
    heartbeat: evidence.heartbeat,
  };
}
