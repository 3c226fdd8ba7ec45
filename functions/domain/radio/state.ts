import * as z from 'zod';
import { nameOf } from '../access/roles.ts';
import { ForkableMap } from '../log/forkable-map.ts';
import { instant } from '../values.ts';
import type { Event, State } from './model.ts';

export const maydaySchema = z
  .lazy(() =>
    z.object({
      id: z.string(),
      unitId: z.string().optional().describe('As it was heard. It need not be in the lineup.'),
      text: z.string().optional(),
      cardId: z.string().optional(),
      location: z.string().optional().describe('Where the board last had the unit'),
      at: instant,
      by: z.string(),
      cleared: z.object({ at: instant, by: z.string(), note: z.string().optional() }).optional(),
    }),
  )
  .meta({ id: 'Mayday' });
export type Mayday = z.infer<typeof maydaySchema>;

type OfMayday<Type> = { type: Type; maydayId: string } & Pick<Mayday, 'unitId' | 'cardId'>;

export type RadioEvent =
  | (OfMayday<'MaydayRaised'> & Pick<Mayday, 'text' | 'location'>)
  | (OfMayday<'MaydayCleared'> & { note?: string })
  | OfMayday<'MaydayReopened'>
  | { type: 'UnitInQuarters'; unitId: string };

export interface RadioState {
  maydays: ForkableMap<Mayday>;
}

export const emptyRadio = (): RadioState => ({ maydays: new ForkableMap() });

export const openMaydays = (state: RadioState): Mayday[] => state.maydays.values().filter(({ cleared }) => !cleared);

export function evolveRadio(state: State, event: Event): void {
  switch (event.type) {
    case 'MaydayRaised': {
      const { maydayId: id, unitId, text, cardId, location, at } = event;
      state.maydays.set(id, { id, unitId, text, cardId, location, at, by: nameOf(event.by) });
      break;
    }
    case 'MaydayCleared': {
      const cleared = { at: event.at, by: nameOf(event.by), note: event.note };
      state.maydays.update(event.maydayId, (mayday) => ({ ...mayday, cleared }));
      break;
    }
    case 'MaydayReopened':
      state.maydays.update(event.maydayId, (mayday) => ({ ...mayday, cleared: undefined }));
      break;
    case 'UnitInQuarters':
      state.units.update(event.unitId, (unit) => (event.at < unit.since ? unit : { ...unit, inQuartersAt: event.at }));
      break;
  }
}
