import type { Event } from '../log/entry.ts';
import type { State } from '../log/state.ts';

export type ReviewState = Record<never, never>;

export const emptyReview = (): ReviewState => ({});

export function evolveReview(_state: State, _event: Event): void {}
