import { counted } from '../counting.ts';
import { formatDuration, localDate, secondsBetween } from '../time.ts';
import type { Instant } from '../values.ts';
import type { Evidence } from './evidence.ts';
import { type Finding, pass, type Reach, warn } from './report.ts';

const DAY_SECONDS = 86_400;
/** For an agency that has no schedule. */
const TEST_EVERY_DAYS = 90;

const daysSince = (at: Instant, now: Instant): number => secondsBetween(at, now) / DAY_SECONDS;

function when(at: Instant, { agency, now }: Evidence): string {
  const days = Math.floor(daysSince(at, now));
  const age = days < 2 ? formatDuration(secondsBetween(at, now)) : `${days} days`;
  return `${age} ago, on ${localDate(at, agency.zone)}`;
}

export function checkDrill(evidence: Evidence): Finding {
  const { lastDrillAt, agency, now } = evidence;
  const every = agency.readiness.drillEveryDays;
  const action = `Declare a drill from the console. The agency aims for one every ${counted(every, 'day', 'days')}.`;
  if (!lastDrillAt) return warn('No drill has been held.', action);
  const summary = `The last drill was ${when(lastDrillAt, evidence)}.`;
  return daysSince(lastDrillAt, now) > every ? warn(summary, action) : pass(summary);
}

export function checkTestPage(evidence: Evidence): Finding {
  const { lastTestPage, agency, now } = evidence;
  const send = 'Send a test page to everyone. Only an answer proves that a page arrives.';
  if (!lastTestPage) return warn('No test page has been sent to everyone.', send);
  const { at, people } = lastTestPage;
  const tested = new Map(people.map((person) => [person.id, person]));
  const unproven = agency.people.flatMap(({ id, name, phone, email }) => {
    const then = tested.get(id);
    if (!then) return [`${name}: added since`];
    if (then.sms?.to !== phone || then.email?.to !== email) return [`${name}: number or address changed since`];
    // With only a landline there is nothing to answer by, so a call that was picked up is all that can be shown.
    const pickedUp = !phone && !email && then.voice?.state === 'delivered';
    if (then.answer || pickedUp) return [];
    const results = [then.sms, then.email, then.voice].filter((result) => result !== undefined);
    const unsent = results.every(({ state, outboxOnly }) => outboxOnly || state === 'failed');
    return [`${name}: ${unsent ? 'it did not get to them' : 'no answer'}`];
  });
  const { answered } = lastTestPage.counts;
  const summary = `The last test page to everyone was ${when(at, evidence)}: ${answered} of ${people.length} answered.`;
  // A day's grace, so that a scheduled one is not called old on the morning that it is due.
  if (daysSince(at, now) > (agency.readiness.testPageEveryDays ?? TEST_EVERY_DAYS) + 1) return warn(summary, send);
  return unproven.length > 0 ? warn(summary, 'Ask each whether a page reaches them.', unproven) : pass(summary);
}

export function checkHeartbeat({ heartbeat, agency, now }: Evidence, people: readonly Reach[]): Finding {
  const { state, lastCallAt } = heartbeat;
  if (state === 'off') return pass('None is set up. It is optional.');
  const supervisors = people.filter((_, index) => agency.people[index]?.groups.includes('supervisor'));
  if (supervisors.every(({ reachable }) => reachable === 'no')) {
    return {
      status: 'fail',
      summary: 'No supervisor could be paged if the heartbeat stopped.',
      items: [],
      action: 'Put someone with a working channel in the supervisor group.',
    };
  }
  if (!lastCallAt) return warn('Its URL has never been called.', 'Have CAD, or a cron job beside it, call the URL.');
  const summary = `CAD last called ${formatDuration(secondsBetween(lastCallAt, now))} ago.`;
  return state === 'silent' ? warn(summary, 'Check CAD, then the job that calls the URL.') : pass(summary);
}
