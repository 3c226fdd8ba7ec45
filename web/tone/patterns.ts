import { isOutageNotice } from '../../functions/domain/lifecycle/scope.ts';
import type { NoticeKind } from '../../functions/domain/lifecycle/state.ts';

export interface Note {
  hertz: number;
  /** Seconds from the start of the tone. */
  from: number;
  seconds: number;
}

export interface Tone {
  wave: 'square' | 'triangle';
  notes: Note[];
}

const sequence = (pitches: readonly number[], seconds: number, gap = 0): Note[] =>
  pitches.map((hertz, index) => ({ hertz, from: index * (seconds + gap), seconds }));

const alternating = (count: number, high: number, low: number): number[] =>
  Array.from({ length: count }, (_, index) => (index % 2 === 0 ? high : low));

// Every pitch is within the 300 to 3,000 Hz that a voice channel carries, so that a tone can be played over the radio.
export const TONES = {
  down: { wave: 'square', notes: sequence(alternating(8, 1000, 750), 0.35) },
  total: { wave: 'square', notes: sequence(alternating(20, 1400, 900), 0.14) },
  mayday: { wave: 'square', notes: sequence([2000, 1500, 1000, 2000, 1500, 1000, 2000, 1500, 1000], 0.1, 0.03) },
  drill: { wave: 'triangle', notes: sequence([660, 660, 660], 0.3, 0.3) },
  back: { wave: 'triangle', notes: sequence([523, 659, 784, 1047], 0.25) },
  test: { wave: 'triangle', notes: sequence([880], 0.4) },
} satisfies Record<string, Tone>;

/** A drill never borrows the real alarm, so that the real one always means what it says. */
export function toneFor(kind: NoticeKind, drill: boolean): Tone {
  if (!isOutageNotice(kind)) return TONES.back;
  return drill ? TONES.drill : TONES[kind === 'total' ? 'total' : 'down'];
}
