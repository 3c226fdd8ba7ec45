import { wakesWorkflow } from '../domain/downtime/audience.ts';
import { readEntries } from './log.ts';
import { getItem, type Key, putItem } from './table.ts';

const keyOf = (downtimeId: string): Key => ({ pk: 'RESTORED', sk: downtimeId });

/** Says that the log up to `seq` comes from an archive. Call it before those entries are written. */
export async function markRestored(downtimeId: string, seq: number): Promise<void> {
  await putItem(
    { ...keyOf(downtimeId), seq },
    { ConditionExpression: 'attribute_not_exists(pk) OR seq <= :seq', ExpressionAttributeValues: { ':seq': seq } },
  );
}

/**
 * A downtime that came from an archive gets no execution, and so pages nobody, until someone here moves it on:
 * reports CAD back, say, or sends its survey.
 */
export async function isDormant(downtimeId: string): Promise<boolean> {
  const mark = await getItem<{ seq: number }>(keyOf(downtimeId));
  if (!mark) return false;
  for await (const { changes } of readEntries(downtimeId, mark.seq)) {
    if (changes.some(({ events }) => events.some(wakesWorkflow))) return false;
  }
  return true;
}
