import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { classes } from '../ui/index.ts';

interface LongListProps<Item> {
  items: readonly Item[];
  /** Gives an `li` with a key. */
  draw(item: Item): JSX.Element;
  /** How many to add at a time: a screenful or more. */
  step?: number;
  class?: string;
  style?: Record<string, string>;
}

/** A scrolling list that draws its rows as they come near. Hundreds of unseen rows would slow every entry. */
export function LongList<Item>({ items, draw, step = 25, class: extra, style }: LongListProps<Item>): JSX.Element {
  const [limit, setLimit] = useState(step);
  const end = useRef<HTMLLIElement>(null);
  const more = items.length - limit;
  useEffect(() => {
    if (!end.current) return;
    const observer = new IntersectionObserver(
      (seen) => seen.some(({ isIntersecting }) => isIntersecting) && setLimit(limit + step),
      { root: end.current.parentElement, rootMargin: '120px' },
    );
    observer.observe(end.current);
    return () => observer.disconnect();
  }, [limit, step, more > 0]);
  return (
    <ul class={classes('plain scroll', extra)} style={style}>
      {items.slice(0, limit).map(draw)}
      {more > 0 && (
        <li ref={end} class="empty">
          {more} more
        </li>
      )}
    </ul>
  );
}
