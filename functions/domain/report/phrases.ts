import { figure } from '../counting.ts';
import { formatDuration } from '../time.ts';

/** Exact to the second up to an hour, since targets are: `45 s`, `1 min 43 s`, `9 min`. */
export function exactly(seconds: number | null | undefined): string {
  if (seconds === null || seconds === undefined) return '–';
  const rest = seconds % 60;
  if (seconds < 60) return `${seconds} s`;
  return seconds >= 3600 || rest === 0
    ? formatDuration(seconds)
    : `${formatDuration(seconds)} ${String(rest).padStart(2, '0')} s`;
}

/** `A, B and 4 more`, of a list that has `total` items in all. */
export function someOf(items: readonly string[], most = 8, total = items.length): string {
  const shown = items.slice(0, most);
  return `${shown.join(', ')}${total > shown.length ? ` and ${figure(total - shown.length)} more` : ''}`;
}

/** `Left out: 3 with no unit, 1 void.` from the reasons whose counts are not zero. */
export function leftOutWords(...reasons: [count: number, why: string][]): string {
  const given = reasons.filter(([count]) => count > 0).map(([count, why]) => `${figure(count)} ${why}`);
  return `Left out: ${given.join('; ') || 'none'}.`;
}
