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

let sealed = false;

export function remember(place: Place, key: string, value: unknown): void {
  if (sealed) return;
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

/** Erases all but the given keys of `localStorage`. From here on this page stores nothing. */
export function forgetAllBut(kept: RegExp): void {
  sealed = true;
  sessionStorage.clear();
  for (const key of Object.keys(localStorage)) if (!kept.test(key)) localStorage.removeItem(key);
}
