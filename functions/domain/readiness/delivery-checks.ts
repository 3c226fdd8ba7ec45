import { counted } from '../counting.ts';
import { CHANNEL_WORDS, CHANNELS, type Channel } from '../paging/events.ts';
import { AWS, leaves, type Outlets } from '../paging/outlets.ts';
import { localDate } from '../time.ts';
import type { Evidence } from './evidence.ts';
import { couldNotCheck, type Finding, pass, type Reach, warn } from './report.ts';
import type { TestPageRecord } from './test-page.ts';

const HOW_TO_SEND: Record<Channel, string> = {
  sms: '--sms-gateway or --deliver aws for texts',
  email: '--smtp or --deliver aws for email',
  voice: '--deliver aws and --voice-number for calls',
};

export const nothingLeaves = ({ sms, email }: Outlets): boolean => !leaves(sms) && !leaves(email);

/** Whether someone answered a message of this test that left by the outlet which its channel has today. */
export const provesOutlets = ({ people }: TestPageRecord, outlets: Outlets): boolean =>
  people.some(({ answer, ...results }) =>
    CHANNELS.some((channel) => {
      const { state, outlet = AWS } = results[channel] ?? {};
      const answered = answer && (answer.channel ?? channel) === channel;
      return answered && (state === 'sent' || state === 'delivered') && leaves(outlet) && outlet === outlets[channel];
    }),
  );

/** The channels on which the latest test page was held up, and got nothing out. */
function stalls({ latestTestPage }: Evidence): string[] {
  return CHANNELS.flatMap((channel) => {
    const results = (latestTestPage?.people ?? []).flatMap((person) => person[channel] ?? []);
    const held = results.find(({ heldUp }) => heldUp);
    const went = results.some(({ state }) => state === 'sent' || state === 'delivered');
    return held && !went ? `${CHANNEL_WORDS[channel]}s: ${held.reason}` : [];
  });
}

export function checkOutlets(evidence: Evidence, people: readonly Reach[]): Finding {
  const { outlets } = evidence;
  const start = (channels: Channel[]): string =>
    `Start caddown serve with ${channels.map((channel) => HOW_TO_SEND[channel]).join(', and ')}.`;
  if (nothingLeaves(outlets)) {
    const summary = 'Texts and emails only reach the outbox, so nobody is really paged.';
    return { status: 'fail', summary, items: [], action: start(['sms', 'email']) };
  }
  const items = stalls(evidence);
  if (items.length > 0) {
    const action = 'Put that right. It clears when a test page gets out.';
    return { status: 'fail', summary: 'The latest test page could not get out.', items, action };
  }
  const used = CHANNELS.filter((channel) => outlets[channel] && people.some((person) => person[channel]));
  const summary = used.map((channel) => `${CHANNEL_WORDS[channel]}s go to ${outlets[channel]}.`).join(' ');
  const kept = used.filter((channel) => !leaves(outlets[channel]));
  if (kept.length > 0) return warn(`${summary} What goes to the outbox reaches nobody.`, start(kept));
  return pass(summary || 'Messages would be sent, but nobody has a number or an address.');
}

export function checkAnsweredTest({ answeredTestAt, outlets, agency }: Evidence): Finding {
  if (answeredTestAt)
    return pass(`A test page that was really sent on ${localDate(answeredTestAt, agency.zone)} was answered.`);
  return {
    status: 'fail',
    summary: 'Nobody has answered a test page that was sent the way pages go today, so nothing shows that one arrives.',
    items: [],
    action: `${nothingLeaves(outlets) ? 'Once pages leave, send' : 'Send'} a test page, and have someone answer it.`,
  };
}

export function checkAlarms({ alarmSubscription }: Evidence): Finding {
  if (!alarmSubscription) {
    const summary = 'Nobody is subscribed to alarms, since only a stack on AWS raises them.';
    return warn(summary, "While this server is in use, watch the console's banners and the server's log.");
  }
  const { value, error } = alarmSubscription;
  if (error !== undefined) return couldNotCheck(error);
  if (value === 'confirmed') return pass("Someone is subscribed to the stack's alarms.");
  return warn(
    "Nobody is subscribed to the stack's alarms, so nobody would hear of failed pages or a spend limit.",
    value === 'pending'
      ? 'Press "Confirm subscription" in the email that AWS Notifications sent to the alarm address.'
      : 'Set alarmEmail in cdk.json and deploy, or subscribe to the topic in the AlarmTopicArn output.',
  );
}

/** Left out of the report for an agency that calls nobody. */
export function checkCalls({ outlets, agency }: Evidence, people: readonly Reach[]): Finding | undefined {
  const called = people.filter(({ voice }) => voice);
  if (called.length === 0) return undefined;
  const who = counted(called.length, 'person', 'people');
  if (!outlets.voice) {
    const action = 'Set voiceNumberArn in cdk.json, and deploy.';
    return warn(
      `${who} should be called, but the stack has no number to call from.`,
      action,
      called.map(({ name }) => name),
    );
  }
  if (!leaves(outlets.voice))
    return warn(
      `${who} should be called, but calls only reach the outbox.`,
      `Start caddown serve with ${HOW_TO_SEND.voice}.`,
    );
  const stranded = agency.paging.callbackNumber ? [] : called.filter(({ sms, email }) => !sms && !email);
  if (stranded.length === 0) return pass(`${who} can be called. Only a test with calls shows that they ring.`);
  return warn(
    'A call gives no number to answer it on, and these people have no other way.',
    'Set the number to call back, under Admin, Paging.',
    stranded.map(({ name }) => name),
  );
}
