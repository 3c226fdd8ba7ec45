import type { SharedClock } from '../time/clock.ts';

export interface ContainerData {
  moduleUrl: string;
  timeoutMs: number;
  clock: SharedClock;
  context: { functionName: string; invokedFunctionArn: string; memoryLimitInMB: string };
}

/** Events and results cross as JSON, as they do on Lambda. */
export type ToContainer = { type: 'invoke'; id: string; event: string } | { type: 'wake'; id: number };

export type FromContainer =
  | { type: 'loaded' }
  | { type: 'result'; id: string; result: string }
  | { type: 'error'; id: string; name: string; message: string; frames: string[] }
  | { type: 'log'; text: string }
  | { type: 'wait'; id: number; ms: number }
  /** It has nothing to do until a wait ends, as of this many messages received. */
  | { type: 'parked'; received: number };
