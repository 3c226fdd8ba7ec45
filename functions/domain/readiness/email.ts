import { secondsBetween } from '../time.ts';
import type { Instant } from '../values.ts';

/** `none` covers one that was never asked for, one that lapsed after 48 hours, and one that was unsubscribed. */
export type Subscription = 'confirmed' | 'pending' | 'none';

/** The confirmation requests that an address has been sent since it was last seen confirmed. */
export interface Invitations {
  count: number;
  lastAt?: Instant;
}

const MAX_INVITATIONS = 3;
const INVITATION_GAP_SECONDS = 7 * 86_400;
const RESEND_GAP_SECONDS = 60;

/** Someone who ignores the request is asked twice more, a week apart. After that it takes an admin. */
export function isInvitationDue(subscription: Subscription, { count, lastAt }: Invitations, now: Instant): boolean {
  if (subscription !== 'none' || count >= MAX_INVITATIONS) return false;
  return lastAt === undefined || secondsBetween(lastAt, now) >= INVITATION_GAP_SECONDS;
}

/** A double click, or a request that was sent again, makes one email. */
export const wasJustInvited = ({ lastAt }: Invitations, now: Instant): boolean =>
  lastAt !== undefined && secondsBetween(lastAt, now) < RESEND_GAP_SECONDS;
