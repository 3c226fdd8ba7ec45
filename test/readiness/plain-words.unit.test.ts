import { expect, it } from 'vitest';
import { agencySchema } from '../../functions/domain/agency/schema.ts';
import { inPlainWords } from '../../web/admin/plain-words.ts';

it.each([
  [{ shortName: 'x'.repeat(21) }, 'must be at most 20 characters long'],
  [{ codes: { sources: Array(21).fill('Line') } }, 'may have at most 20 entries'],
  [{ timers: { prolongedSeconds: 4e7 } }, 'must be at most a year'],
  [{ paging: { textsPerSecond: 50 } }, 'must be at most 20'],
  [{ paging: { textsPerSecond: 0 } }, 'must be more than 0'],
  [{ paging: { repeats: -1 } }, 'must be at least 0'],
  [{ paging: { repeats: 1.5 } }, 'must be a whole number'],
  [{ paging: { repeats: 'x' } }, 'must be a number'],
])('tells an admin that %j %s', (fields, words) => {
  const [{ message }] = agencySchema.safeParse({ name: 'EMS', zone: 'UTC', ...fields }).error.issues;
  expect(inPlainWords({ field: '', message }).message).toBe(words);
});
