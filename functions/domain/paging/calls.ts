import type { Agency } from '../agency/schema.ts';
import { addSeconds } from '../time.ts';
import type { Instant } from '../values.ts';
import type { BulletinKind } from './bulletins.ts';
import { type Callee, neededIn, pageKey } from './call-out.ts';
import { isCalledAtOnce } from './contacts.ts';
import type { Contact } from './events.ts';
import type { State } from './model.ts';
import { cannotArrive, sendingOf } from './state.ts';

/** AWS lets one number be called this often in 24 hours, and will not raise it. */
export const CALLS_A_DAY = 5;

/**
 * A call is made only while the number has had fewer than this many in 24 hours.
 * So tests and drills together take one of the five at most, and the last is always kept for a first page.
 */
export const CALL_ALLOWANCES = { page: CALLS_A_DAY, repeat: 4, notice: 3, practice: 1 } as const;
export type CallPurpose = keyof typeof CALL_ALLOWANCES;

export const CALLS_USED_UP = 'This number has had the five calls that AWS allows in 24 hours.';
export const CALLS_KEPT = "The rest of this number's five calls a day are kept for a real outage's page.";
export const NOT_PICKED_UP = 'Nobody picked up.';
export const LINE_BUSY = 'The line was busy.';

/** Nothing is wrong with the number, so it is worth calling again and is no cause for an alarm. */
export const isMissedCall = (reason: string | undefined): boolean => reason === NOT_PICKED_UP || reason === LINE_BUSY;

export const numberToCall = ({ landline, phone }: Contact): string | undefined => landline ?? phone;

/** For a landline beside a mobile, where the agency has set no time. */
const LANDLINE_AFTER_SECONDS = 60;

/** A text's time to wake someone. It is half the time to answer at most, so that the call can be acted on. */
function secondsBeforeCall({ landline }: Contact, { paging, timers }: Agency): number | undefined {
  const seconds = paging.callAfterSeconds ?? (landline ? LANDLINE_AFTER_SECONDS : undefined);
  return seconds && Math.min(seconds, timers.acknowledgeSeconds / 2);
}

/** Whether an outage could lead to a call to this person. */
export const mayBeCalled = (person: Contact, agency: Agency): boolean =>
  isCalledAtOnce(person) || (!!person.phone && secondsBeforeCall(person, agency) !== undefined);

/** Someone whose every branch is covered is left to sleep, as they are spared a repeat. */
const isNeeded = (state: State, { id, outage, calledAs }: Callee): boolean =>
  calledAs === 'extra' || neededIn(state, outage).includes(id);

/** When someone who is texted first is due a call about their latest page, if they are. */
export function callAfterTextAt(state: State, agency: Agency, callee: Callee, person: Contact): Instant | undefined {
  const seconds = secondsBeforeCall(person, agency);
  const text = seconds === undefined ? undefined : sendingOf(state, pageKey(callee), 'sms');
  if (!seconds || !text || (state.downtime.drill && callee.pages > 1) || !isNeeded(state, callee)) return undefined;
  return text.state === 'failed' ? text.triedAt : addSeconds(text.firstTriedAt, seconds);
}

/** Whether a call may yet reach someone whose other channels have failed. */
export function callMayReach(state: State, agency: Agency, callee: Callee, person: Contact): boolean {
  const call = sendingOf(state, pageKey(callee), 'voice');
  if (!call) return callAfterTextAt(state, agency, callee, person) !== undefined;
  return !cannotArrive(state, call) || isMissedCall(call.reason);
}

const STAND_DOWN: readonly string[] = ['restored', 'allClear'] satisfies BulletinKind[];

/** Someone who can only be called, and was, may be driving in. They get one more call, to say that it is over. */
export const isToldByCall = (state: State, kind: string, { id, phone, email, landline }: Contact): boolean =>
  !!landline && !phone && !email && !state.downtime.drill && STAND_DOWN.includes(kind) && state.recipients.has(id);
