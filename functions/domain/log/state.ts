import { ForkableMap } from './forkable-map.ts';

/** What a command gave the first time, and gives every time after. */
export interface Receipt {
  seq: number;
  cardId?: string;
  runNumber?: string;
  flagged?: true;
  unchanged?: true;
  digest?: string;
}

export interface LogState {
  /** The last entry folded in. */
  seq: number;
  eventCount: number;
  receipts: ForkableMap<Receipt>;
}

export const emptyLog = (): LogState => ({ seq: 0, eventCount: 0, receipts: new ForkableMap() });

/** A draft on which to try commands. It is valid until the original next changes. */
export function fork<State extends LogState>(state: State): State {
  const draft: Record<string, unknown> = { ...(state as object) };
  for (const [name, value] of Object.entries(draft)) if (value instanceof ForkableMap) draft[name] = value.fork();
  return draft as unknown as State;
}
