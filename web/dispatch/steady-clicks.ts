import { queue } from '../sync/shared-queue.ts';
import { toast } from '../ui/index.ts';

/** About as long as it takes to see that something has moved, and to hold back a click. */
const REACTION_MS = 500;

const controlIn = (target: unknown): Element | undefined =>
  (target instanceof Element && target.closest('button, a')) || undefined;

/**
 * Swallows a click on a control that slid under the pointer a moment ago, because of another desk or the clock.
 * The click was meant for whatever was there before. Returns a function that stops watching.
 */
export function steadyClicks(): () => void {
  let pointer: { x: number; y: number; over?: Element } | undefined;
  let movedAt = Number.NEGATIVE_INFINITY;
  let acted = false;
  let queued = queue.items.peek().at(-1)?.command.id;

  const observer = new MutationObserver(() => {
    const latest = queue.items.peek().at(-1)?.command.id;
    const own = acted || (latest !== undefined && latest !== queued);
    [acted, queued] = [false, latest];
    if (!pointer) return;
    const over = controlIn(document.elementFromPoint(pointer.x, pointer.y));
    if (over !== pointer.over && pointer.over && !own) movedAt = performance.now();
    pointer.over = over;
  });
  observer.observe(document.body, { childList: true, subtree: true });

  const stopped = new AbortController();
  const listening = { capture: true, signal: stopped.signal };
  addEventListener(
    'pointermove',
    ({ clientX: x, clientY: y, target }) => {
      if (controlIn(target) !== pointer?.over) movedAt = Number.NEGATIVE_INFINITY;
      pointer = { x, y, over: controlIn(target) };
    },
    listening,
  );
  // Scrolling moves things under the pointer too, but the user knows it.
  addEventListener(
    'wheel',
    () => {
      pointer = undefined;
    },
    { ...listening, passive: true },
  );
  addEventListener(
    'click',
    (event) => {
      acted = true;
      // A click from the keyboard has no pointer, and goes to the focused control wherever that is.
      if (event.detail === 0 || performance.now() - movedAt > REACTION_MS || !controlIn(event.target)) return;
      event.preventDefault();
      event.stopPropagation();
      movedAt = Number.NEGATIVE_INFINITY;
      toast('The board moved as you clicked, so nothing was done. Look, and click again.', 'warn');
    },
    listening,
  );
  return () => {
    observer.disconnect();
    stopped.abort();
  };
}
