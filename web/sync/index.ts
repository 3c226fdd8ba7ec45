export { current, currentSummary, downtimeId, loaded, openDowntimes, pickedDowntimeId, state } from './current.ts';
export type { DowntimeLog } from './downtime-log.ts';
export { online, syncNow } from './engine.ts';
export { RefusedEntries } from './refused-entries.tsx';
export { declare, type Sent, send } from './send.ts';
export { queuedDeclaration, refused, unsent } from './shared-queue.ts';
export { useDowntime } from './use-downtime.ts';
