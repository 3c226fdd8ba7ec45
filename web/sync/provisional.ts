import { recall, remember } from '../session/stored.ts';

/** Without the letters that look like digits, or that make a unit's call sign. */
const LETTERS = 'CFGHJKLQRSTUVWXYZ';

const random = (below: number): number => (crypto.getRandomValues(new Uint32Array(1))[0] ?? 0) % below;

/**
 * A number such as `KR-417`, short enough for the radio. Each browser draws its letters and its starting point once,
 * so two desks clash only if they drew the same letters and their counts overlap too.
 */
export function nextProvisionalNumber(): string {
  const letter = (): string => LETTERS.charAt(random(LETTERS.length));
  const { letters, count } = recall<{ letters: string; count: number }>('localStorage', 'provisional') ?? {
    letters: letter() + letter(),
    count: 100 + random(700),
  };
  remember('localStorage', 'provisional', { letters, count: count + 1 });
  return `${letters}-${count}`;
}
