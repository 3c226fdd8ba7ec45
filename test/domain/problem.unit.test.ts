import { expect, it } from 'vitest';
import * as z from 'zod';
import { parseOrRefuse } from '../../functions/domain/problem.ts';

it.each([
  [z.string().max(20), 'x'.repeat(21), 'must be at most 20 characters long'],
  [z.array(z.int()).max(1), [1, 2], 'may have at most 1 entries'],
  [z.array(z.int()).min(1), [], 'must not be empty'],
  [z.number().max(20), 21, 'must be at most 20'],
  [z.number().min(1), 0, 'must be at least 1'],
  [z.number().positive(), 0, 'must be more than 0'],
  [z.int(), 1.5, 'must be a whole number'],
  [z.number(), 'ten', 'must be a number'],
  [z.string(), 412, 'must be text'],
  [z.boolean(), 'yes', 'must be true or false'],
  [z.enum(['cad', 'total']), 'all', 'must be one of: cad, total'],
  [z.email(), 'dana at example.org', 'must be an email address'],
  [z.string(), undefined, 'is required'],
])('says what is wrong in plain words, case %#', (schema, value, words) => {
  expect(() => parseOrRefuse(z.object({ it: schema }), { it: value })).toThrow(`it: ${words}`);
});
