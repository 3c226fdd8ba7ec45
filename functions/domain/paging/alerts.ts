import * as z from 'zod';
import { secondsBetween } from '../time.ts';
import type { Instant } from '../values.ts';
import { calleesOf, callOutOf, openOutage, pageKey, reachedBy } from './call-out.ts';
import { channelsOf } from './contacts.ts';
import { CHANNEL_WORDS, CHANNELS } from './events.ts';
import type { State } from './model.ts';
import { sendingOf } from './state.ts';
import { unclearReplies } from './view.ts';

export const pagingAlertSchema = z.object({
  id: z.string(),
  kind: z.enum(['ranOut', 'noTree', 'notSending', 'reply']),
  message: z.string(),
});
export type PagingAlert = z.infer<typeof pagingAlertSchema>;

/** Paging starts within a second or so. After this long without it, the state machine is not running. */
const START_SECONDS = 20;
/** One throttled call is nothing to shout about. */
const STALL_SECONDS = 5;

function treeAlerts(state: State, outage: number, now: Instant | undefined): PagingAlert[] {
  const callOut = callOutOf(state, outage);
  if (!callOut) {
    const message = 'Paging has not started. Call people from the phone tree.';
    const overdue = now !== undefined && secondsBetween(state.phaseSince, now) > START_SECONDS;
    return overdue ? [{ id: 'notStarted', kind: 'notSending', message }] : [];
  }
  if (callOut.branches.length === 0 && calleesOf(state, outage).length === 0)
    return [{ id: 'noTree', kind: 'noTree', message: 'Nobody was paged: the notification tree is empty.' }];
  const titles = callOut.branches
    .filter((each) => each.ranOut && !reachedBy(state, outage, each))
    .map(({ title }) => title);
  const message = `Nobody has been reached for ${titles.join(', ')}. The tree has run out: use the phone or radio.`;
  return titles.length > 0 ? [{ id: 'ranOut', kind: 'ranOut', message }] : [];
}

function stallAlerts(state: State, outage: number): PagingAlert[] {
  return CHANNELS.flatMap((channel): PagingAlert[] => {
    const stall = state.stalls[channel];
    if (!stall || secondsBetween(stall.since, stall.triedAt) < STALL_SECONDS) return [];
    const held = calleesOf(state, outage).some((callee) => {
      const sending = sendingOf(state, pageKey(callee), channel);
      return !callee.answer && (sending ? sending.state === 'delayed' : channelsOf(callee).includes(channel));
    });
    const message = `${CHANNEL_WORDS[channel]}s are not going out, and are being tried again. ${stall.reason}`;
    return held ? [{ id: `stalled:${channel}`, kind: 'notSending', message }] : [];
  });
}

/** Worked out from the state, so that each stays until its cause is dealt with. `now` lets it notice a silent workflow. */
export function pagingAlerts(state: State, now?: Instant): PagingAlert[] {
  const outage = openOutage(state);
  const replies = unclearReplies(state).length;
  const message = `${replies === 1 ? '1 reply' : `${replies} replies`} by text could not be counted. Read ${replies === 1 ? 'it' : 'them'}.`;
  return [
    ...(outage === undefined ? [] : [...treeAlerts(state, outage, now), ...stallAlerts(state, outage)]),
    ...(replies > 0 ? [{ id: 'replies', kind: 'reply', message } as const] : []),
  ];
}
