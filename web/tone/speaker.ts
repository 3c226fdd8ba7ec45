import { signal } from '@preact/signals';
import type { Tone } from './patterns.ts';

const VOLUMES = { square: 0.3, triangle: 0.7 };
const FADE_SECONDS = 0.01;
/** A context that may run takes a moment to say so. */
const START_MS = 700;

/** Browsers keep a page silent until someone has clicked or typed in it, unless the site is allowed to autoplay. */
export const audio = signal<'starting' | 'on' | 'blocked'>('starting');

let context: AudioContext | undefined;
let output: GainNode | undefined;

function noteState(): void {
  audio.value = context?.state === 'running' ? 'on' : 'blocked';
}

/** Resolves once sound is allowed, which it is when this is called from a click or a key. */
export async function wakeSpeaker(): Promise<void> {
  if (!context) {
    context = new AudioContext();
    context.addEventListener('statechange', noteState);
    setTimeout(noteState, START_MS);
  }
  await context.resume();
  noteState();
}

export function hush(): void {
  output?.disconnect();
  output = undefined;
}

/** Replaces whatever is playing. A blocked page plays nothing, or it would sound later, out of its time. */
export function play({ wave, notes }: Tone): void {
  if (context?.state !== 'running') return;
  hush();
  const { currentTime, destination } = context;
  const oscillator = new OscillatorNode(context, { type: wave });
  output = new GainNode(context, { gain: 0 });
  let end = currentTime;
  for (const { hertz, from, seconds } of notes) {
    const start = currentTime + from;
    end = start + seconds;
    oscillator.frequency.setValueAtTime(hertz, start);
    // A note that starts or stops at full volume clicks.
    output.gain
      .setValueAtTime(0, start)
      .linearRampToValueAtTime(VOLUMES[wave], start + FADE_SECONDS)
      .setValueAtTime(VOLUMES[wave], end - FADE_SECONDS)
      .linearRampToValueAtTime(0, end);
  }
  oscillator.connect(output).connect(destination);
  oscillator.start();
  oscillator.stop(end);
}
