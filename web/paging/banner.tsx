import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import { pagingAlerts } from '../../functions/domain/paging/alerts.ts';
import { now } from '../session/clock.ts';
import { may } from '../session/session.ts';
import { storedSignal } from '../session/stored.ts';
import { downtimeId, online, state } from '../sync/index.ts';
import { Button } from '../ui/index.ts';
import './paging.css';

/** Offline, a console cannot tell whether paging has started. As JSON, so that a tick of the clock redraws nothing. */
const alertsJson = computed(() => {
  const clock = online.value && downtimeId.value ? now.value : undefined;
  return JSON.stringify(state.value ? pagingAlerts(state.value, clock) : []);
});

export const currentAlerts = computed((): ReturnType<typeof pagingAlerts> => JSON.parse(alertsJson.value));

/** The panel may not be on the page yet, so it is left to bring itself into view. */
export const panelWanted = signal(false);

/** Hidden by its words, so that the banner comes back when another branch runs out. The panel always shows it. */
const hidden = storedSignal<string[]>('sessionStorage', 'paging.hidden', []);

/** Says on every screen that people are not being reached. */
export default function PagingBanner(): JSX.Element {
  const supervises = may(SUPERVISORS);
  const mark = (message: string): string => `${downtimeId.value}/${state.value?.outages.length}/${message}`;
  const shown = currentAlerts.value.filter(({ kind, message }) =>
    kind === 'reply' ? supervises : !hidden.value.includes(mark(message)),
  );
  return (
    <>
      {shown.map(({ id, kind, message }) => (
        <div key={id} class={`paging-banner tone-${kind === 'reply' ? 'warn' : 'danger'}`} role="alert">
          <strong class="grow">{message}</strong>
          {supervises && (
            <a class="button small" href="/supervisor" onClick={() => (panelWanted.value = true)}>
              Who was reached
            </a>
          )}
          {kind !== 'reply' && (
            <Button size="small" onClick={() => (hidden.value = [...hidden.value, mark(message)])}>
              Hide
            </Button>
          )}
        </div>
      ))}
    </>
  );
}
