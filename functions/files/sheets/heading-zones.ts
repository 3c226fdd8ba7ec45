import { quoted } from '../../domain/unreadable.ts';
import { type CallColumn, TIME_COLUMNS } from './call-layout.ts';
import { unreadable } from './issue.ts';
import type { Table } from './table.ts';

const ZONES = Object.entries({
  UTC: /\b(utc|gmt|zulu)\b|\(z\)/i,
  'America/New_York': /\b(e[sd]?t|eastern)\b/i,
  'America/Chicago': /\b(c[sd]?t|central)\b/i,
  'America/Denver': /\b(mt|mountain|mst|mdt)\b/i,
  'America/Los_Angeles': /\b(p[sd]t|pacific)\b|\(pt\)/i,
  'America/Anchorage': /\b(ak[sd]?t|alaskan?)\b/i,
  'Pacific/Honolulu': /\b(hst|hawaii(an)?)\b/i,
});

const isZone = (cell: string): boolean => Intl.supportedValuesOf('timeZone').includes(cell);

function zoneNamedBy(heading: string, local: string): string | undefined {
  const text = heading.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ').replace(/(?<=time|date)(?=utc|gmt)/i, ' ');
  const [, sign, hours] = /\b(?:utc|gmt) ?([-+])0?(\d|1[0-2])(?::?00)?\b(?!:)/i.exec(text) ?? [];
  // The zones with a fixed offset have their sign the other way round.
  if (hours) return `Etc/GMT${sign === '-' ? '+' : '-'}${hours}`;
  const zone = /\blocal\b/i.test(text) ? local : ZONES.find(([, pattern]) => pattern.test(text))?.[0];
  // Arizona's mountain time is not Denver's.
  return zone === 'America/Denver' && local === 'America/Phoenix' ? local : zone;
}

/** The zone of each time column: the one that its heading names, or else another's heading, a title or footer, or a column of zones. */
export function zonesOf({ reading, title, unread }: Table<CallColumn>, local: string): Record<string, string> {
  const [inTitle = ''] =
    /\btime(s| ?zone)\b(?: are| shown| in|:)* \(?[\w+-]+|\((utc|gmt|zulu)[^()]*\)/i.exec(title) ?? [];
  const stated = new Set(unread.find(({ written }) => /^(time[ _]?zone|tz)$/i.test(written))?.values);
  const inColumn = new Set([...stated].map((cell) => zoneNamedBy(cell, local) ?? (isZone(cell) ? cell : local)));
  if (inColumn.size > 1)
    throw unreadable(`The rows name different time zones: ${[...stated].join(', ')}. Import each zone's rows apart.`);
  const [ofRows = local] = inColumn;
  const sources = [...TIME_COLUMNS.map((column) => reading.columns[column] ?? ''), inTitle];
  const named = sources.map((text) => zoneNamedBy(text, local));
  const first = named.findIndex(Boolean);
  const zones = TIME_COLUMNS.map((_, index) => named[index] ?? named[first] ?? ofRows);
  for (const zone of new Set(zones.filter((each) => each !== local)))
    reading.notices.push(
      `Times were read as ${zone}, going by ${quoted(sources[named.indexOf(zone)] ?? [...stated].join())}.`,
    );
  return Object.fromEntries(TIME_COLUMNS.map((column, index) => [column, zones[index] ?? local]));
}
