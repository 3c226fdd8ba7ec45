import type { Evidence, TextResult } from './evidence.ts';
import type { Reach } from './report.ts';

/** How the delivery log tells of a used-up spend limit. That is no fault of the number. */
export const isOutOfQuota = ({ reason }: TextResult): boolean => /no quota left/i.test(reason ?? '');

/** SNS's own list says whether it still is, so a number that has opted back in is not held to this. */
const wasOptedOut = ({ reason }: TextResult): boolean => /opted out/i.test(reason ?? '');

function textState(to: string, { optOuts, sandbox, textResults }: Evidence): Reach['sms'] {
  if (optOuts.value?.has(to)) return { to, state: 'optedOut' };
  if (sandbox.value?.inSandbox && !sandbox.value.verified.includes(to)) return { to, state: 'unverified' };
  const last = textResults.get(to);
  if (last && !last.delivered && !isOutOfQuota(last) && !wasOptedOut(last))
    return { to, state: 'failed', reason: last.reason };
  return { to, state: optOuts.value && sandbox.value ? 'ok' : 'unknown' };
}

/** Each person's channels, and whether any of them should work. */
export function reachOf(evidence: Evidence): Reach[] {
  const { agency, subscriptions } = evidence;
  const onTree = new Set(agency.tree.flatMap(({ tiers }) => tiers.flat()));
  return agency.people.map(({ id, name, title, phone, email: address }): Reach => {
    const sms = phone ? textState(phone, evidence) : undefined;
    const email = address ? { to: address, state: subscriptions.value?.get(id) ?? ('unknown' as const) } : undefined;
    const works = sms?.state === 'ok' || email?.state === 'confirmed';
    const unsure = sms?.state === 'unknown' || email?.state === 'unknown';
    return {
      id,
      name,
      title,
      onTree: onTree.has(id),
      reachable: works ? 'yes' : unsure ? 'unknown' : 'no',
      sms,
      email,
    };
  });
}
