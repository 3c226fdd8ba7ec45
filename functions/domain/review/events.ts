import type { User } from '../access/roles.ts';
import type { EventBody } from '../log/entry.ts';

export type ReviewEvent = never;

/** The review events that give the state machine something to do. */
export const REVIEW_WAKES_ON: readonly ReviewEvent['type'][] = [];

/** False for a review event that this user's console must not receive. */
export const mayReadReviewEvent = (_user: User, _event: EventBody): boolean => true;
