import * as z from 'zod';
import { nameOf } from '../access/roles.ts';
import { ForkableMap } from '../log/forkable-map.ts';
import { instant } from '../values.ts';
import type { Event } from './model.ts';

/** Something that was recorded but needs a person's eye. It stays listed until someone resolves it. */
export const flagSchema = z
  .object({
    id: z.string(),
    kind: z.enum([
      'outOfOrder',
      'overlap',
      'disagreement',
      'incomplete',
      'reopened',
      'afterDowntime',
      'noCard',
      'futureTime',
      'notApplied',
      'numberClash',
      'damaged',
    ]),
    message: z.string(),
    cardId: z.string().optional(),
    unitId: z.string().optional(),
    command: z.record(z.string(), z.unknown()).optional().describe('The command, as it arrived'),
    raisedAt: instant,
    raisedBy: z.string(),
    resolved: z.object({ at: instant, by: z.string(), note: z.string().optional() }).optional(),
  })
  .meta({ id: 'Flag' });

export type Flag = z.infer<typeof flagSchema>;
type Subject = Pick<Flag, 'cardId' | 'unitId' | 'command'>;

export type FlagEvent =
  | ({ type: 'FlagRaised'; kind: Flag['kind']; message: string } & Subject)
  | { type: 'FlagResolved'; flagId: string; note?: string };

export interface FlagState {
  flags: ForkableMap<Flag>;
}

export const emptyFlags = (): FlagState => ({ flags: new ForkableMap() });

export const flag = (kind: Flag['kind'], message: string, subject: Subject = {}): FlagEvent => ({
  type: 'FlagRaised',
  kind,
  message,
  ...subject,
});

export const openFlags = (state: FlagState): Flag[] => state.flags.values().filter((each) => !each.resolved);

export function evolveFlags(state: FlagState, event: Event): void {
  if (event.type === 'FlagRaised') {
    const { id, kind, message, cardId, unitId, command } = event;
    const raised = { raisedAt: event.recordedAt, raisedBy: nameOf(event.by) };
    state.flags.set(id, { id, kind, message, cardId, unitId, command, ...raised });
  } else if (event.type === 'FlagResolved') {
    const resolved = { at: event.at, by: nameOf(event.by), note: event.note };
    state.flags.update(event.flagId, (each) => ({ ...each, resolved }));
  }
}
