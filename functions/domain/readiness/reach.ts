import { couldExist } from '../agency/phone.ts';
import { everyoneOnTree } from '../on-call/tree.ts';
import { mayBeCalled, numberToCall } from '../paging/calls.ts';
import type { Contact } from '../paging/events.ts';
import { AWS, leaves } from '../paging/outlets.ts';
import type { Evidence, TextResult } from './evidence.ts';
import type { Reach } from './report.ts';

/** How the delivery log tells of a used-up spend limit. That is no fault of the number. */
export const isOutOfQuota = ({ reason }: TextResult): boolean => /no quota left/i.test(reason ?? '');

/** SNS's own list says whether it still is, so a number that has opted back in is not held to this. */
const wasOptedOut = ({ reason }: TextResult): boolean => /opted out/i.test(reason ?? '');

function textState(to: string, { optOuts, sandbox, textResults, outlets }: Evidence): Reach['sms'] {
  if (!couldExist(to)) return { to, state: 'failed', reason: 'no phone has this number' };
  if (optOuts.value?.has(to)) return { to, state: 'optedOut' };
  if (sandbox.value?.inSandbox && !sandbox.value.verified.includes(to)) return { to, state: 'unverified' };
  const last = textResults.get(to);
  if (last && !last.delivered && !isOutOfQuota(last) && !wasOptedOut(last))
    return { to, state: 'failed', reason: last.reason };
  if (!leaves(outlets.sms)) return { to, state: 'outboxOnly' };
  return { to, state: optOuts.value && sandbox.value ? 'ok' : 'unknown' };
}

/** Only a mail server says so. SNS takes every address, and hides a bounce. */
function wasRefused(to: string, { outlets, latestTestPage, lastTestPage }: Evidence): boolean {
  const tried = [latestTestPage, lastTestPage]
    .flatMap((page) => page?.people ?? [])
    .find(({ email }) => email?.to === to && (email.state === 'sent' || email.state === 'failed'));
  return outlets.email !== AWS && leaves(outlets.email) && tried?.email?.state === 'failed';
}

function emailState({ id, email: to }: Contact, evidence: Evidence): Reach['email'] {
  const { subscriptions, outlets } = evidence;
  if (to && wasRefused(to, evidence)) return { to, state: 'refused' };
  const state = subscriptions.value?.get(id) ?? 'unknown';
  return to ? { to, state: state === 'confirmed' && !leaves(outlets.email) ? 'outboxOnly' : state } : undefined;
}

function callState(person: Contact, { agency, outlets: { voice } }: Evidence): Reach['voice'] {
  const to = numberToCall(person);
  if (!to || !mayBeCalled(person, agency)) return undefined;
  return { to, state: leaves(voice) ? 'ok' : voice ? 'outboxOnly' : 'notSetUp' };
}

/** Each person's channels, and whether any of them should work. */
export function reachOf(evidence: Evidence): Reach[] {
  const { agency } = evidence;
  const onTree = everyoneOnTree(agency);
  return agency.people.map((person): Reach => {
    const { id, name, title, phone, landline } = person;
    const sms = phone ? textState(phone, evidence) : undefined;
    const [email, voice] = [emailState(person, evidence), callState(person, evidence)];
    // A mobile that takes no texts may be a wrong number, so a call to it proves nothing.
    const works = sms?.state === 'ok' || email?.state === 'confirmed' || (!!landline && voice?.state === 'ok');
    const unsure = sms?.state === 'unknown' || email?.state === 'unknown';
    return {
      id,
      name,
      title,
      onTree: onTree.has(id),
      reachable: works ? 'yes' : unsure ? 'unknown' : 'no',
      sms,
      email,
      voice,
    };
  });
}
