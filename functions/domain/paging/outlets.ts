import type { Channel } from './events.ts';

/** The outlet of a deployed stack. */
export const AWS = 'AWS';
/** Messages are kept, and reach nobody. */
export const OUTBOX = 'the outbox';

/** What each channel's messages leave by, in words that fit "they go to ...". Calls may have nothing. */
export type Outlets = Record<Channel, string | undefined>;

export const leaves = (outlet: string | undefined): boolean => outlet !== undefined && outlet !== OUTBOX;

export const ONLY_IN_OUTBOX = 'It only reached the outbox, and was not sent.';
