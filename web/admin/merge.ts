import { isFields, type Path, same } from './json.ts';

/** Something that both changed, in different ways. The merge has mine. */
export interface Clash {
  /** In the merged value. For an item that I removed, its list. */
  path: Path;
  theirs: unknown;
  removedByMe?: boolean;
}

/** Nothing, unless every item has an id, code or name of its own. */
function byKey(list: unknown): Map<unknown, unknown> | undefined {
  if (!Array.isArray(list)) return undefined;
  const keyed = new Map(list.map((item) => [isFields(item) ? (item.id ?? item.code ?? item.name) : undefined, item]));
  return keyed.size === list.length && !keyed.has(undefined) ? keyed : undefined;
}

/** Applies my edits of `base` on top of someone else's. Lists are matched item by item, where items can be told apart. */
export function merge<Value>(base: Value, mine: Value, theirs: Value): { merged: Value; clashes: Clash[] } {
  const clashes: Clash[] = [];

  function mergeAt(path: Path, base: unknown, mine: unknown, theirs: unknown): unknown {
    if (same(mine, base)) return theirs;
    if (same(theirs, base) || same(mine, theirs)) return mine;
    if (isFields(base) && isFields(mine) && isFields(theirs)) {
      const fields = Object.keys({ ...mine, ...theirs }).map((key) => [
        key,
        mergeAt([...path, key], base[key], mine[key], theirs[key]),
      ]);
      return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
    }
    const [before, my, their] = [base, mine, theirs].map(byKey);
    if (!before || !my || !their) {
      clashes.push({ path, theirs });
      return mine;
    }
    const myOrderFirst = !same([...my.keys()], [...before.keys()]);
    const items: unknown[] = [];
    for (const key of new Set(myOrderFirst ? [...my.keys(), ...their.keys()] : [...their.keys(), ...my.keys()])) {
      if (before.has(key) && !my.has(key)) {
        if (!same(before.get(key), their.get(key))) clashes.push({ path, theirs: their.get(key), removedByMe: true });
        continue;
      }
      const item = mergeAt([...path, items.length], before.get(key), my.get(key), their.get(key));
      if (item !== undefined) items.push(item);
    }
    return items;
  }

  return { merged: mergeAt([], base, mine, theirs) as Value, clashes };
}
