import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Card } from '../../functions/domain/cards/card.ts';
import { showCard } from './desk.ts';
import { Elapsed } from './elapsed.tsx';

/** A row counts as in view while this many pixels of it are, which is its address. */
const READABLE = 20;

function inView(list: Element): Set<string | undefined> {
  const { top, bottom } = list.getBoundingClientRect();
  const rows = [...list.querySelectorAll<HTMLElement>('[data-urgent]')].filter((row) => {
    const rowTop = row.getBoundingClientRect().top;
    return rowTop > top - READABLE / 2 && rowTop < bottom - READABLE;
  });
  return new Set(rows.map((row) => row.dataset.urgent));
}

/**
 * Goes under the list of waiting calls. The most urgent sort to its top, but it may be scrolled down, or full of older
 * ones. This names the newest that cannot be seen.
 */
export function UrgentOutOfView({ urgent }: { urgent: readonly Card[] }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [hiddenIds, setHiddenIds] = useState('');
  useLayoutEffect(() => {
    const list = box.current?.previousElementSibling;
    if (!list || urgent.length === 0) return;
    const look = (): void => {
      const seen = inView(list);
      setHiddenIds(urgent.flatMap(({ id }) => (seen.has(id) ? [] : id)).join(' '));
    };
    // An observer reports once at the start, after layout, so that no entry waits for the measuring.
    const observer = new ResizeObserver(look);
    observer.observe(list);
    list.addEventListener('scroll', look, { passive: true });
    return () => {
      observer.disconnect();
      list.removeEventListener('scroll', look);
    };
  }, [urgent]);
  const ids = new Set(hiddenIds.split(' '));
  const hidden = urgent.filter(({ id }) => ids.has(id));
  const newest = hidden.reduce<Card | undefined>((a, b) => (a && a.receivedAt > b.receivedAt ? a : b), undefined);
  return (
    <div ref={box} class="urgent-out-of-view" role="status">
      {newest && (
        <button type="button" class="urgent-call" onClick={() => showCard(newest.id)}>
          <span class="call-place grow">
            Priority {newest.fields.priority}: {newest.fields.location ?? `run ${newest.runNumber}`}
          </span>
          {hidden.length > 1 && <span>and {hidden.length - 1} more out of view</span>}
          <span aria-hidden="true">
            <Elapsed since={newest.receivedAt} />
          </span>
        </button>
      )}
    </div>
  );
}
