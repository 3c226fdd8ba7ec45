import * as z from 'zod';
import { text } from '../values.ts';

export const phone = text(40).describe('As people write it. It is stored in E.164 form.');
export const seconds = (fallback: number): z.ZodDefault<z.ZodNumber> =>
  z.number().positive().max(31_536_000, 'must be at most a year').default(fallback);
export const list = <Item extends z.ZodType>(item: Item, max = 500): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item).max(max).default([]);
