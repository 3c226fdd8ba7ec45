import type { Event } from '../log/entry.ts';
import type { State } from '../log/state.ts';

export type PagingState = Record<never, never>;

export const emptyPaging = (): PagingState => ({});

export function evolvePaging(_state: State, _event: Event): void {}
