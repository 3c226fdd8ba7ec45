import * as z from 'zod';
import { invalidField } from '../../domain/problem.ts';

export const pageQuery = {
  limit: z.coerce.number().int().min(1).max(500).default(100),
  cursor: z.string().max(200).optional().describe("The previous page's `nextCursor`"),
};

export const pageOf = <Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; nextCursor: z.ZodOptional<z.ZodString> }> =>
  z.object({ items: z.array(item), nextCursor: z.string().optional().describe('Left out on the last page') });

/** Well under Lambda's 6 MB, even for cards full of notes. */
const PAGE_CHARACTERS = 1_500_000;

/**
 * One page of the items that `keep` accepts. The cursor is the last item's id within the unfiltered list,
 * so that items which are added or change between pages move nothing.
 */
export function page<Item>(
  all: readonly Item[],
  { limit, cursor }: { limit: number; cursor?: string },
  idOf: (item: Item) => string,
  keep: (item: Item) => boolean = () => true,
): { items: Item[]; nextCursor?: string } {
  const start = cursor === undefined ? 0 : all.findIndex((item) => idOf(item) === cursor) + 1;
  if (cursor !== undefined && start === 0) throw invalidField('cursor', 'is not from this list');
  const items: Item[] = [];
  let characters = 0;
  for (const item of all.slice(start)) {
    if (!keep(item)) continue;
    const last = items.at(-1);
    if (last && (items.length === limit || characters > PAGE_CHARACTERS)) return { items, nextCursor: idOf(last) };
    items.push(item);
    characters += JSON.stringify(item).length;
  }
  return { items };
}
