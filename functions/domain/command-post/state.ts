import * as z from 'zod';
import { nameOf } from '../access/roles.ts';
import { ForkableMap } from '../log/forkable-map.ts';
import { type Instant, instant } from '../values.ts';
import type { Event } from './model.ts';

export const POSITION_WORDS = {
  responseGroup: 'Response Group supervisor',
  dispatchGroup: 'Dispatch Group supervisor',
  streetOperations: 'Street operations',
  hospital: 'Supervisor at hospital',
  runner: 'Runner',
  partnerCentre: 'Supervisor at partner center',
  backupCentre: 'Backup center',
  extraController: 'Extra controller',
  backEntry: 'Back-entry designee',
} as const;
export type Position = keyof typeof POSITION_WORDS;
export const positionSchema = z.enum(Object.keys(POSITION_WORDS) as Position[]);

/** Several people can hold these at once. Naming someone to any other position relieves its holder. */
const SHARED: readonly Position[] = ['hospital', 'extraController', 'backEntry'];

export const postingSchema = z.object({
  position: positionSchema,
  name: z.string(),
  place: z.string().optional(),
  checkedInWith: z.string().optional(),
  since: instant,
});
export type Posting = z.infer<typeof postingSchema>;

export type CommandPostEvent =
  | ({ type: 'PositionFilled' } & Omit<Posting, 'since'>)
  | { type: 'PositionVacated'; position: Position; name: string }
  | { type: 'TacChannelNamed'; channel: string }
  | { type: 'MatrixHandedOver'; from?: string; to: string; unanswered: string[] }
  | { type: 'ChecklistItemTicked'; checklistId: string; itemId: string }
  | { type: 'ChecklistItemUnticked'; checklistId: string; itemId: string };

export interface CommandPostState {
  positions: Posting[];
  tacChannel?: string;
  /** Who controls the matrix: the captain at first (K1), then the Dispatch Group supervisor (K2). */
  matrixHolder?: { name: string; since: Instant; handedOver: boolean };
  ticks: ForkableMap<{ at: Instant; by: string }>;
}

export const emptyCommandPost = (): CommandPostState => ({ positions: [], ticks: new ForkableMap() });

export const tickKey = (checklistId: string, itemId: string): string => `${checklistId}/${itemId}`;

export function evolveCommandPost(state: CommandPostState, event: Event): void {
  switch (event.type) {
    case 'PositionFilled': {
      const { position, name, place, checkedInWith, at: since } = event;
      const staying = state.positions.filter(
        (each) => each.position !== position || (SHARED.includes(position) && each.name !== name),
      );
      state.positions = [...staying, { position, name, place, checkedInWith, since }];
      if (position === 'responseGroup' && !state.matrixHolder?.handedOver)
        state.matrixHolder = { name, since, handedOver: false };
      break;
    }
    case 'PositionVacated':
      state.positions = state.positions.filter(
        ({ position, name }) => position !== event.position || name !== event.name,
      );
      break;
    case 'TacChannelNamed':
      state.tacChannel = event.channel;
      break;
    case 'MatrixHandedOver':
      state.matrixHolder = { name: event.to, since: event.at, handedOver: true };
      break;
    case 'ChecklistItemTicked':
      state.ticks.set(tickKey(event.checklistId, event.itemId), { at: event.at, by: nameOf(event.by) });
      break;
    case 'ChecklistItemUnticked':
      state.ticks.delete(tickKey(event.checklistId, event.itemId));
      break;
    case 'HybridEnded':
    case 'DowntimeCancelled':
    case 'DowntimeCalledOff':
      // The groups and the TAC channel stand down (R4). Back-entry goes on.
      state.positions = state.positions.filter(({ position }) => position === 'backEntry');
      state.tacChannel = undefined;
      state.matrixHolder = undefined;
      break;
  }
}
