import { counted } from '../counting.ts';
import { peopleEver } from '../on-call/tree.ts';
import { AWS } from '../paging/outlets.ts';
import type { Evidence } from './evidence.ts';
import { couldNotCheck, type Finding, isUnconfirmed, pass, type Reach, warn } from './report.ts';

const TEXT_FAULTS: Record<string, string> = {
  optedOut: 'opted out of texts',
  unverified: 'number not verified in the sandbox',
  failed: 'last text failed',
  outboxOnly: 'texts only reach the outbox',
};

const EMAIL_FAULTS: Record<string, string> = {
  outboxOnly: 'email only reaches the outbox',
  refused: 'the mail server refused the last test email',
};

function whyUnreachable({ name, sms, email, voice }: Reach): string {
  const mail = EMAIL_FAULTS[email?.state ?? ''] ?? 'email not confirmed';
  const calls = voice && voice.state !== 'ok' ? ', calls are not set up' : '';
  return `${name}: ${sms ? TEXT_FAULTS[sms.state] : voice ? 'no mobile' : 'no phone'}, ${email ? mail : 'no email'}${calls}`;
}

/** Somebody who is on no branch is owed no page, so a fault of theirs stops none. */
const severity = (people: readonly Reach[]): Finding['status'] =>
  people.some(({ onTree }) => onTree) ? 'fail' : 'warn';

const unsure = ({ optOuts, sandbox, subscriptions }: Evidence): Finding =>
  couldNotCheck(optOuts.error ?? sandbox.error ?? subscriptions.error ?? '');

export function checkTree(evidence: Evidence, people: readonly Reach[]): Finding {
  const { tree } = evidence.agency;
  if (!tree.some(({ when }) => when === 'always')) {
    return {
      status: 'fail',
      summary: 'No branch is paged at every outage, so a declaration would page nobody.',
      items: [],
      action: 'Add a branch to the notification tree.',
    };
  }
  const reachable = new Map(people.map((person) => [person.id, person.reachable]));
  const branches = tree.map(({ title, tiers }) => ({
    title,
    members: peopleEver(evidence.agency, tiers.flat()).map((id) => reachable.get(id)),
  }));
  const dead = branches.filter(({ members }) => members.every((member) => member === 'no'));
  if (dead.length > 0) {
    return {
      status: 'fail',
      summary: `${counted(dead.length, 'branch has', 'branches have')} nobody who can be reached.`,
      items: dead.map(({ title, members }) => (members.length > 0 ? title : `${title}: nobody is on it`)),
      action: "Fix its people's channels, or add an alternate.",
    };
  }
  return branches.every(({ members }) => members.includes('yes'))
    ? pass('Every branch has someone who can be reached.')
    : unsure(evidence);
}

export function checkChannels(evidence: Evidence, people: readonly Reach[]): Finding {
  const cutOff = people.filter(({ reachable }) => reachable === 'no');
  if (cutOff.length > 0) {
    return {
      status: severity(cutOff),
      summary: `${counted(cutOff.length, 'person has', 'people have')} no working channel.`,
      items: cutOff.map(whyUnreachable),
      action: 'Give each a mobile number that takes texts, or an email address that they confirm.',
    };
  }
  return people.every(({ reachable }) => reachable === 'yes')
    ? pass(`Everyone has a channel with nothing known against it (${counted(people.length, 'person', 'people')}).`)
    : unsure(evidence);
}

export function checkOptOuts({ optOuts }: Evidence, people: readonly Reach[]): Finding {
  if (optOuts.error !== undefined) return couldNotCheck(optOuts.error);
  const out = people.filter(({ sms }) => sms?.state === 'optedOut');
  if (out.length === 0) return pass('No number has opted out.');
  return {
    status: severity(out),
    summary: `${counted(out.length, 'number has', 'numbers have')} opted out of texts.`,
    items: out.map(({ name, sms }) => `${name}, ${sms?.to}`),
    action:
      'Ask them to text START to a toll-free sending number. For any other, opt them in from the SNS console, which allows it once in 30 days.',
  };
}

export function checkFailedTexts(_evidence: Evidence, people: readonly Reach[]): Finding {
  const failed = people.filter(({ sms }) => sms?.state === 'failed');
  if (failed.length === 0) return pass("No number's last text is known to have failed.");
  return {
    status: 'warn',
    summary: `The last text to ${counted(failed.length, 'number', 'numbers')} failed.`,
    items: failed.map(({ name, sms }) => `${name}, ${sms?.to}: ${sms?.reason ?? 'no reason given'}`),
    action: 'Check the number with its owner, then send them a test page. A text that arrives clears this.',
  };
}

export function checkSubscriptions({ subscriptions }: Evidence, people: readonly Reach[]): Finding {
  if (subscriptions.error !== undefined) return couldNotCheck(subscriptions.error);
  const unconfirmed = people.filter(isUnconfirmed);
  if (unconfirmed.length === 0) return pass('Every email address is confirmed.');
  return {
    status: 'warn',
    summary: `${counted(unconfirmed.length, 'email address is', 'email addresses are')} not confirmed.`,
    items: unconfirmed.map(
      ({ name, email }) =>
        `${name}, ${email?.to}: ${email?.state === 'pending' ? 'asked to confirm' : 'not subscribed'}`,
    ),
    action:
      'Ask them to press "Confirm subscription" in the email from AWS Notifications, within 48 hours. An admin can resend it.',
  };
}

export function checkEmailOnly({ outlets }: Evidence, people: readonly Reach[]): Finding {
  const only = people.filter(({ onTree, sms, email, voice }) => onTree && email && !sms && !voice);
  if (only.length === 0) return pass('Nobody on the tree has only email.');
  const bounce = outlets.email === AWS ? ', and after one bounce SNS drops it for a week without a word' : '';
  return warn(
    `${counted(only.length, 'person on the tree has', 'people on the tree have')} only email. It wakes nobody${bounce}.`,
    'Give each a mobile number or a landline.',
    only.map(({ name, email }) => `${name}, ${email?.to}`),
  );
}
