import { checkDeliveryLogs, checkSandbox, checkSpendLimit } from './account-checks.ts';
import type { Evidence } from './evidence.ts';
import { checkChannels, checkFailedTexts, checkOptOuts, checkSubscriptions, checkTree } from './people-checks.ts';
import { checkDrill, checkHeartbeat, checkTestPage } from './practice-checks.ts';
import { reachOf } from './reach.ts';
import { CHECK_STATUSES, type Finding, type Reach, type Readiness } from './report.ts';

const CHECKS: [id: string, title: string, check: (evidence: Evidence, people: readonly Reach[]) => Finding][] = [
  ['tree', 'Notification tree', checkTree],
  ['channels', 'Working channels', checkChannels],
  ['optOuts', 'Opt-outs', checkOptOuts],
  ['failedTexts', 'Failed texts', checkFailedTexts],
  ['subscriptions', 'Email subscriptions', checkSubscriptions],
  ['sandbox', 'SMS sandbox', checkSandbox],
  ['spendLimit', 'SMS spend limit', checkSpendLimit],
  ['deliveryLogs', 'Delivery logs', checkDeliveryLogs],
  ['testPage', 'Test page', checkTestPage],
  ['drill', 'Drill', checkDrill],
  ['heartbeat', 'Heartbeat', checkHeartbeat],
];

/** Would a page get through? What could not be checked never counts as a pass. */
export function assess(evidence: Evidence): Readiness {
  const people = reachOf(evidence);
  const checks = CHECKS.map(([id, title, check]) => ({ id, title, ...check(evidence, people) }));
  checks.sort((a, b) => CHECK_STATUSES.indexOf(a.status) - CHECK_STATUSES.indexOf(b.status));
  return {
    checkedAt: evidence.now,
    zone: evidence.agency.zone,
    ready: checks.every(({ status }) => status === 'pass' || status === 'warn'),
    checks,
    people,
    lastDrillAt: evidence.lastDrillAt,
    lastTestPageAt: evidence.lastTestPage?.at,
    heartbeat: evidence.heartbeat,
  };
}
