import type { Fault, Faults, ServiceCall } from '../types.ts';

/** Numbers from 0 to 1 that repeat for the same seed (mulberry32). */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export class FaultInjector implements Faults {
  private readonly active = new Set<{ fault: Fault; random: () => number; struck: number }>();

  add(fault: Fault): { readonly struck: number; end(): void } {
    const entry = { fault, random: seededRandom(fault.seed ?? 1), struck: 0 };
    this.active.add(entry);
    return {
      get struck() {
        return entry.struck;
      },
      end: () => void this.active.delete(entry),
    };
  }

  clear(): void {
    this.active.clear();
  }

  /** The fault that strikes this call, if any does. */
  strike(call: ServiceCall): Fault['kind'] | undefined {
    for (const entry of this.active) {
      const { service, when, rate = 1, times, kind } = entry.fault;
      if (service !== call.service || entry.struck === times || when?.(call) === false) continue;
      if (entry.random() >= rate) continue;
      entry.struck += 1;
      return kind;
    }
    return undefined;
  }
}
