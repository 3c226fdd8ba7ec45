import { computed } from '@preact/signals';
import { queueStore } from './database.ts';
import { DECLARE, isHeld, isUnsent, Queue } from './queue.ts';

const tabs = new BroadcastChannel('caddown.queue');

export const queue = new Queue(queueStore, () => tabs.postMessage('changed'));

tabs.onmessage = () => void queue.reload();

/** Entered in this browser, and not yet with the server. */
export const unsent = computed(() => queue.items.value.filter(isUnsent));

/** Entered while no downtime was known. */
export const held = computed(() =>
  unsent.value.filter(({ downtimeId, command }) => isHeld(downtimeId) && command.type !== DECLARE),
);

/** Shown as saved, then questioned or refused by the server. Each stays until someone deals with it. */
export const refused = computed(() => queue.items.value.filter(({ problem }) => problem));

/** An outage that a supervisor has declared here, and that the server has yet to hear of. A real one comes first. */
export const queuedDeclaration = computed(() => {
  const declared = unsent.value.filter(({ command }) => command.type === DECLARE && command.kind === 'unplanned');
  return declared.find(({ command }) => !command.drill) ?? declared[0];
});
