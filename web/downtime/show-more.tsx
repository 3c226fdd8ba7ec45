import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../ui/index.ts';

interface Props<Item> {
  items: readonly Item[];
  atFirst: number;
  children(shown: readonly Item[]): ComponentChildren;
}

const STEP = 100;

/** Draws the start of a long list, and more on request. Thousands of rows would slow every update. */
export function ShowMore<Item>({ items, atFirst, children }: Props<Item>): JSX.Element {
  const [limit, setLimit] = useState(atFirst);
  const hidden = items.length - limit;
  return (
    <>
      {children(items.slice(0, limit))}
      {hidden > 0 && (
        <Button kind="quiet" onClick={() => setLimit(limit + STEP)}>
          {hidden > STEP ? `Show ${STEP} more of ${hidden.toLocaleString('en')}` : `Show ${hidden} more`}
        </Button>
      )}
    </>
  );
}
