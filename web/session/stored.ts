import { effect, type Signal, signal } from '@preact/signals';

type Place = 'localStorage' | 'sessionStorage';

// A browser may refuse storage altogether. The console then works on, and forgets on a reload.
export function recall<Value>(place: Place, key: string): Value | undefined {
  try {
    return JSON.parse(globalThis[place].getItem(`caddown.${key}`) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(place: Place, key: string, value: unknown): void {
  try {
    if (value === undefined) globalThis[place].removeItem(`caddown.${key}`);
    else globalThis[place].setItem(`caddown.${key}`, JSON.stringify(value));
  } catch {
    // As above.
  }
}

/** A signal that survives a reload. Signing out clears everything in `sessionStorage`. */
export function storedSignal<Value>(place: Place, key: string, initial: Value): Signal<Value> {
  const stored = signal(recall<Value>(place, key) ?? initial);
  effect(() => remember(place, key, stored.value));
  return stored;
}
