import { localDateTime } from '../time.ts';
import { quoted, Unreadable } from '../unreadable.ts';
import { type Instant, instantAt } from '../values.ts';
import { DAY_MS } from './dates.ts';
import type { WrittenTime } from './written.ts';

const MINUTE_MS = 60_000;

/** A zone's clock. Asking the system is slow, so it is asked once a day, and often only on a day when clocks change. */
export class WallClock {
  private readonly offsets = new Map<number, number>();

  constructor(readonly zone: string) {}

  private asked(at: number): number {
    let offset = this.offsets.get(at);
    if (offset === undefined) {
      offset = Date.parse(`${localDateTime(new Date(at).toISOString(), this.zone).replace(' ', 'T')}Z`) - at;
      this.offsets.set(at, offset);
    }
    return offset;
  }

  /** How many milliseconds the wall clock is ahead of UTC at that moment. */
  offsetAt(at: number): number {
    const day = Math.floor(at / DAY_MS) * DAY_MS;
    const offset = this.asked(day);
    return offset === this.asked(day + DAY_MS) ? offset : this.asked(Math.floor(at / MINUTE_MS) * MINUTE_MS);
  }

  /** When the wall clock shows this: never in the hour that spring skips, and twice in the one that autumn repeats. */
  momentsOf(wall: number): number[] {
    const offsets = new Set([this.offsetAt(wall - DAY_MS), this.offsetAt(wall + DAY_MS)]);
    return [...offsets].map((offset) => wall - offset).filter((at) => at + this.offsetAt(at) === wall);
  }

  /** The same, unless the time was written with its own offset. */
  momentsMeant(wall: number, { offset, named }: WrittenTime): number[] {
    if (offset === undefined) return this.momentsOf(wall);
    const at = wall - offset * MINUTE_MS;
    return named && !this.momentsOf(wall).includes(at) ? [] : [at];
  }

  neverCame(text: string, { named }: WrittenTime): Unreadable {
    return new Unreadable(
      named
        ? `${quoted(text)} names a zone that ${this.zone} was not on then. Write an offset, such as -05:00.`
        : `${quoted(text)} never came: the clocks in ${this.zone} change then, and skip it. If it was read off a clock that had not been changed, add an hour.`,
    );
  }

  /** `2026-11-01T01:30:00-05:00`, with milliseconds if there are any. It reads as local time and is never ambiguous. */
  write(instant: Instant): string {
    const at = Date.parse(instant);
    // On the first and last days there are, the local date may have no four-digit year.
    if (!/^(?!0000-01-0[12]|9999-12-3)\d{4}-/.test(instant)) return instantAt(at).replace(/(\.000)?Z/, '+00:00');
    // Before standard time a zone's offset had seconds, which cannot be written.
    const offset = Math.round(this.offsetAt(at) / MINUTE_MS) * MINUTE_MS;
    const ahead = new Date(Math.abs(offset)).toISOString().slice(11, 16);
    return `${new Date(at + offset).toISOString().replace(/(\.000)?Z/, '')}${offset < 0 ? '-' : '+'}${ahead}`;
  }
}
