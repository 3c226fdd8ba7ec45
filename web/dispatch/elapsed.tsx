import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { secondsBetween } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { now } from '../session/clock.ts';

const pad = (count: number): string => String(count).padStart(2, '0');

/** Always with its units, so that it cannot be read as a time of day. */
function elapsed(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (minutes < 1) return `${Math.max(0, seconds)}s`;
  if (hours < 1) return `${minutes}m`;
  return hours < 48 ? `${hours}h${pad(minutes % 60)}` : `${Math.floor(hours / 24)}d`;
}

/** Only the text changes as the clock ticks, and only when it reads differently. */
export function Elapsed({ since }: { since: Instant }): JSX.Element {
  const text = useMemo(() => computed(() => elapsed(secondsBetween(since, now.value))), [since]);
  return <span class="elapsed">{text}</span>;
}
