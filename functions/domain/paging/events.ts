export type PagingEvent = never;

/** The paging events that give the state machine something to do. */
export const PAGING_WAKES_ON: readonly PagingEvent['type'][] = [];
