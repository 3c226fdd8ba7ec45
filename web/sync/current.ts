import { computed, signal } from '@preact/signals';
import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { now } from '../session/clock.ts';
import { may } from '../session/session.ts';
import { storedSignal } from '../session/stored.ts';
import { chooseDowntime } from './choose-downtime.ts';
import { logOf } from './downtime-log.ts';
import { isHeld } from './queue.ts';
import { queuedDeclaration } from './shared-queue.ts';

/** The downtimes that are unfinished or owe cards to CAD, newest first. Undefined until the server has ever said. */
export const openDowntimes = signal<readonly Summary[] | undefined>(undefined);

/** Set this to show another open downtime. A real outage overrides it. */
export const pickedDowntimeId = storedSignal<string | undefined>('sessionStorage', 'picked', undefined);

/** The current downtime as the list has it. Every role has this, crews and admins too. */
export const currentSummary = computed(() =>
  chooseDowntime(openDowntimes.value ?? [], now.value, pickedDowntimeId.value),
);

const currentId = computed(() => {
  const listed = currentSummary.value;
  const declared = queuedDeclaration.value;
  const joins = listed && isLive(listed.phase) && (!listed.drill || declared?.command.drill);
  return declared && !joins ? declared.downtimeId : listed?.id;
});

/** The current downtime's log, for dispatchers and above. After a declaration made offline, it is a stand-in. */
export const current = computed(() => (currentId.value && may(DISPATCHERS) ? logOf(currentId.value) : undefined));

/** The current downtime's id, once the server has it. Use this in paths. */
export const downtimeId = computed(() => (currentId.value && !isHeld(currentId.value) ? currentId.value : undefined));

/** The current downtime, with this browser's unsent entries on it. */
export const state = computed(() => current.value?.state.value);

/** False while it is too early to say that there is no downtime. */
export const loaded = computed(() => (current.value ? state.value !== undefined : openDowntimes.value !== undefined));
