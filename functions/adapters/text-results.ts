import type { TextResult } from '../domain/readiness/evidence.ts';
import { putItem, queryAll } from './table.ts';

const TEXTS = 'TEXTS';

/** Records arrive in any order, so an older one never replaces a newer. */
export async function saveTextResult(phone: string, result: TextResult): Promise<void> {
  await putItem(
    { pk: TEXTS, sk: phone, ...result },
    {
      ConditionExpression: 'attribute_not_exists(pk) OR #at <= :at',
      ExpressionAttributeNames: { '#at': 'at' },
      ExpressionAttributeValues: { ':at': result.at },
    },
  );
}

export async function listTextResults(): Promise<Map<string, TextResult>> {
  const results = new Map<string, TextResult>();
  for await (const { sk, at, delivered, reason } of queryAll<TextResult>(TEXTS))
    results.set(sk, { at, delivered, reason });
  return results;
}
