import { batch, computed, effect, signal } from '@preact/signals';
import type { Card } from '../../functions/domain/cards/card.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { storedSignal } from '../session/stored.ts';
import { logOf } from '../sync/downtime-log.ts';
import { current, online, state } from '../sync/index.ts';
import { HELD, HELD_DRILL } from '../sync/queue.ts';
import { held } from '../sync/shared-queue.ts';
import { hasTyping } from './card/typing.ts';

/** A call that is being typed. Its id becomes the card's. */
export interface Draft {
  id: string;
  origin: 'call' | 'onSite' | 'carriedOver';
  receivedAt: Instant;
  downtimeId: string;
  drill: boolean;
}

export const drafts = storedSignal<readonly Draft[]>('sessionStorage', 'drafts', []);

export const shownCardId = storedSignal<string | undefined>('sessionStorage', 'card', undefined);

/** The unsaved call on the screen. */
export const draft = computed(() => drafts.value.find(({ id }) => id === shownCardId.value));

/** Another downtime, opened by a link to one of its cards. */
export const visiting = signal<string | undefined>(undefined);

/** Which board the user asked for, while no real outage settles it. */
export const chosenBoard = signal<'held' | 'current' | undefined>(undefined);

export const realOutage = computed(() => !!state.value && isLive(state.value.phase) && !state.value.downtime.drill);

const floor = computed(() => `${current.value?.id} ${state.value && isLive(state.value.phase)}`);
effect(() => {
  if (floor.value) chosenBoard.value = undefined;
});

function showsHeldCalls(): boolean {
  const shown = state.value;
  if (!shown) return !current.value || !online.value;
  if (chosenBoard.value) return chosenBoard.value === 'held';
  if (held.value.some(({ downtimeId }) => downtimeId === HELD)) return true;
  return !isLive(shown.phase) && shown.phase !== 'planned' && (shown.downtime.drill || shown.openCardIds.size === 0);
}

/** The downtime that this desk is working in. A call stays where it began, so a drill cannot start under a real one. */
export const desk = computed(() => {
  if (visiting.value) return logOf(visiting.value);
  if (realOutage.value && current.value) return current.value;
  if (draft.value && draft.value.downtimeId !== HELD_DRILL) return logOf(draft.value.downtimeId);
  return showsHeldCalls() || !current.value ? logOf(HELD) : current.value;
});

export const board = computed(() => desk.value.state.value);

export const shownCard = computed((): Card | undefined => board.value?.cards.get(shownCardId.value ?? ''));

/** While this is set, search results take the card's place. */
export const search = signal<string | undefined>(undefined);

export function showCard(cardId: string | undefined): void {
  batch(() => {
    drafts.value = drafts.peek().filter(({ id }) => id === cardId || hasTyping(id));
    search.value = undefined;
    shownCardId.value = cardId;
  });
}

/** The server has not numbered it yet. */
export const isProvisional = (card: Card): boolean => card.runNumber === card.provisionalNumber;
