import { counted } from '../../domain/counting.ts';
import { type ShiftImport, withShifts } from '../../domain/on-call/changes.ts';
import { periodWords } from '../../domain/on-call/gaps.ts';
import { shiftsIn } from '../../domain/on-call/shifts.ts';
import { later } from '../../domain/time.ts';
import { decodeText } from '../sheets/decode.ts';
import { unreadable } from '../sheets/issue.ts';
import { requireFileSize } from '../sheets/limits.ts';
import type { Entries, ScheduleOptions } from './entry.ts';

async function entriesIn(bytes: Uint8Array, options: ScheduleOptions): Promise<Entries> {
  requireFileSize(bytes.length);
  // With its zeros out, UTF-16 shows this as plainly as any other encoding.
  const isCalendar = /BEGIN:VCALENDAR/i.test(String.fromCharCode(...bytes.subarray(0, 1000).filter(Boolean)));
  if (!isCalendar) return (await import('./shift-sheet.ts')).readShiftSheet(bytes, options);
  return (await import('./calendar.ts')).readCalendar(decodeText(unfolded(bytes)).text, options);
}

/** A calendar's long lines are folded by bytes, which may be in the middle of an accented letter. */
function unfolded(bytes: Uint8Array): Uint8Array {
  const [cr, lf, space, tab] = [13, 10, 32, 9];
  const foldsAt = (index: number): boolean =>
    bytes[index] === lf && [space, tab].includes(bytes[index + 1] ?? 0) && (bytes[index + 2] ?? 0) >> 6 === 2;
  return bytes.filter((byte, index) => !(foldsAt(index) || foldsAt(index - 1) || (byte === cr && foldsAt(index + 1))));
}

/** A sheet or an iCalendar file, as the request that imports it. What is already over is left out. */
export async function readSchedule(
  bytes: Uint8Array,
  options: ScheduleOptions,
): Promise<{ request: ShiftImport; notices: string[] }> {
  const { agency, schedule, now } = options;
  const { entries, notices } = await entriesIn(bytes, options);
  const ahead = entries
    .filter(({ to }) => to > now)
    .sort((a, b) => a.from.localeCompare(b.from) || a.to.localeCompare(b.to));
  const all = ahead.flatMap(({ from, to, personIds }) => (personIds ? { from, to, personIds } : []));
  const shifts = [...new Map(all.map((shift) => [JSON.stringify(shift), shift])).values()];
  const [first] = ahead;
  if (!first || shifts.length === 0)
    throw unreadable([`The file has no shift for ${schedule.title} that is still to come.`, ...notices].join(' '));
  const request = { from: first.from, to: ahead.reduce((last, { to }) => later(last, to), first.to), shifts };
  const gaps = shiftsIn(withShifts(schedule, request, now), agency.zone, {
    ...request,
    from: later(request.from, now),
  }).filter(({ personIds }) => personIds.length === 0);
  const listed = gaps
    .slice(0, 3)
    .map((gap) => periodWords(gap, agency.zone))
    .join('; ');
  const gapNotice = `It leaves ${counted(gaps.length, 'gap')} with nobody on duty: ${listed}${gaps.length > 3 ? '; and more' : ''}.`;
  return { request, notices: gaps.length > 0 ? [...notices, gapNotice] : notices };
}
