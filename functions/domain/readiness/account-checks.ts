import type { Agency } from '../agency/schema.ts';
import { counted } from '../counting.ts';
import { everyoneOnTree } from '../on-call/tree.ts';
import { compareInstants } from '../time.ts';
import type { Evidence } from './evidence.ts';
import { isOutOfQuota } from './reach.ts';
import { couldNotCheck, type Finding, pass, type Reach, warn } from './report.ts';

/** The list price of a part in the US, with the carrier's fee. Most other countries cost more. */
const USD_PER_PART = 0.01;
const DEFAULT_LIMIT_USD = 1;
/** CAD that has failed once tends to fail again. */
const OUTAGES_TO_ALLOW_FOR = 3;
/** Beside its pages: the answer to a reply, "CAD is back" and "normal". */
const OTHER_TEXTS = 3;

const usd = (amount: number): string => `${amount.toFixed(2)} USD`;

/** The texts of an outage in which the whole tree is paged, with every repeat and survey reminder. */
export function textsPerOutage(agency: Agency): number {
  const { people, paging, survey } = agency;
  const onTree = everyoneOnTree(agency);
  const textsTo = ({ id, groups }: Agency['people'][number]): number =>
    (onTree.has(id) ? 1 + paging.repeats + OTHER_TEXTS : 0) + (groups.length > 0 ? 1 + survey.reminders : 0);
  return people.reduce((sum, person) => sum + (person.phone ? textsTo(person) : 0), 0);
}

function testTextsPerMonth({ people, readiness: { testPageEveryDays } }: Agency): number {
  // Each answer by text is itself answered.
  const perTest = 2 * people.filter(({ phone }) => phone).length;
  return testPageEveryDays ? perTest * Math.ceil(31 / Math.ceil(testPageEveryDays)) : 0;
}

export function checkSandbox({ sandbox }: Evidence, people: readonly Reach[]): Finding {
  if (sandbox.error !== undefined) return couldNotCheck(sandbox.error);
  if (!sandbox.value.inSandbox) return pass('The account is out of the SMS sandbox.');
  const blocked = people.filter(({ sms }) => sms && !sandbox.value.verified.includes(sms.to));
  return {
    status: blocked.some(({ onTree }) => onTree) ? 'fail' : 'warn',
    summary:
      blocked.length > 0
        ? `The account is in the SMS sandbox, and ${counted(blocked.length, 'number is', 'numbers are')} not verified.`
        : 'The account is in the SMS sandbox. Every number is verified, but a new one would get no text.',
    items: blocked.map(({ name, sms }) => `${name}, ${sms?.to}`),
    action: 'Ask AWS Support for production SMS access in this Region. Until then, verify up to 10 numbers in SNS.',
  };
}

/** SNS cannot say what has been spent. But a text this month may have bounced off the limit, with none since. */
function isUsedUp({ textResults, now }: Evidence): boolean {
  const telling = [...textResults.values()].filter((result) => result.delivered || isOutOfQuota(result));
  const last = telling.sort((a, b) => compareInstants(a.at, b.at)).at(-1);
  return last !== undefined && !last.delivered && last.at.slice(0, 7) === now.slice(0, 7);
}

export function checkSpendLimit(evidence: Evidence): Finding {
  const { agency, smsSettings } = evidence;
  const texts = textsPerOutage(agency);
  const wanted = (OUTAGES_TO_ALLOW_FOR * texts + testTextsPerMonth(agency)) * USD_PER_PART;
  const raise =
    "Ask AWS Support for a higher SMS spending quota, then set the limit in SNS's text messaging preferences";
  if (isUsedUp(evidence)) {
    return {
      status: 'fail',
      summary: "This month's limit is used up: the last text was dropped for it.",
      items: [],
      action: `${raise}. A test page that arrives clears this.`,
    };
  }
  if (smsSettings.error !== undefined) return couldNotCheck(smsSettings.error);
  const { spendLimitUsd } = smsSettings.value;
  const limit = spendLimitUsd ?? DEFAULT_LIMIT_USD;
  const stated =
    spendLimitUsd === undefined ? `No limit is set, so assume AWS's ${usd(limit)}` : `The limit is ${usd(limit)}`;
  const cost = texts * USD_PER_PART;
  const summary = `${stated} a month. One outage may take ${counted(texts, 'text', 'texts')}, about ${usd(cost)} at US prices.`;
  if (limit >= wanted && limit > DEFAULT_LIMIT_USD) return pass(summary);
  const action = `${raise}: at least ${Math.max(5, Math.ceil(wanted))} USD.`;
  return { status: limit < cost ? 'fail' : 'warn', summary, items: [], action };
}

export function checkDeliveryLogs({ smsSettings, loggingFault }: Evidence): Finding {
  // An account that refused the setting may refuse to show it too.
  if (loggingFault && !smsSettings.value?.logsDeliveries) {
    return warn(
      `The deploy could not switch on delivery logs (${loggingFault.errorName}), so a text that fails would still show as sent.`,
      `Switch on delivery status logging in SNS's text messaging preferences, at 100%, with the role ${loggingFault.roleArn}.`,
    );
  }
  if (smsSettings.error !== undefined) return couldNotCheck(smsSettings.error);
  if (smsSettings.value.logsDeliveries) return pass('SNS logs what becomes of each text.');
  return {
    status: 'warn',
    summary: 'SNS does not log deliveries, so a text that fails would still show as sent.',
    items: [],
    action: "Switch on delivery status logging in SNS's text messaging preferences.",
  };
}
