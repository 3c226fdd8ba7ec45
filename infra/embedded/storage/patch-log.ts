import { numbered } from '../../../functions/adapters/table.ts';
import { agencySchema } from '../../../functions/domain/agency/schema.ts';
import type { Summary } from '../../../functions/domain/declaration/summary.ts';
import type { Entry } from '../../../functions/domain/downtime/events.ts';
import { standInsFor } from '../../../functions/domain/downtime/lost-entries.ts';
import type { Instant } from '../../../functions/domain/values.ts';
import { readPartition, rowOf } from './items.ts';
import { type Level, putRows } from './level.ts';

/** Puts a downtime back on the list, under its own number if that is free. */
export async function relist(level: Level, downtimeId: string): Promise<void> {
  const [first] = await readPartition(level, `LOG#${downtimeId}`);
  const taken = (await readPartition(level, 'DOWNTIMES')).map(({ number }) => Number(number));
  const own = Number(JSON.parse(String(first?.changes ?? '[]'))[0]?.events[0]?.number);
  const number = own > 0 && !taken.includes(own) ? own : Math.max(0, ...taken) + 1;
  const commandId = `relisted:${downtimeId}`;
  await putRows(level, [rowOf({ pk: 'DOWNTIMES', sk: numbered(number), number, downtimeId, commandId })]);
}

/** Closes the gaps in a log, so that it reads as any other does. Gives what its review list now says. */
export async function patchLog(level: Level, downtimeId: string, length: number, now: Instant): Promise<string> {
  const pk = `LOG#${downtimeId}`;
  const held = (await readPartition(level, pk)).map(
    ({ v, seq, recordedAt, changes }) => ({ v, seq, recordedAt, changes: JSON.parse(String(changes)) }) as Entry,
  );
  const listed = (await readPartition(level, 'DOWNTIMES')).find((item) => item.downtimeId === downtimeId);
  const settlement = (await readPartition(level, 'SETTLED')).find(({ sk }) => sk === downtimeId);
  const summary: Summary | null = JSON.parse(String(settlement?.summary ?? settlement?.resting ?? null));
  const stored = (await readPartition(level, 'AGENCY')).at(-1)?.agency;
  const agency = agencySchema.parse(stored ? JSON.parse(String(stored)) : { name: 'Unknown agency', zone: 'UTC' });
  const known = { downtimeId, length, number: Number(listed?.number ?? 0), summary: summary ?? undefined, agency };
  const { entries, message, ended } = standInsFor(held, known, now);
  await putRows(level, [
    ...entries.map((entry) => rowOf({ pk, sk: numbered(entry.seq), ...entry, changes: JSON.stringify(entry.changes) })),
    // As with an archive's, nobody is paged for an ending that is only being put back.
    ...(ended ? [rowOf({ pk: 'RESTORED', sk: downtimeId, seq: length + 1 })] : []),
  ]);
  return message;
}
