import * as z from 'zod';
import type { Checklist } from '../agency/schema.ts';
import { terminalsThroughout } from '../lifecycle/scope.ts';
import { instant } from '../values.ts';
import type { State } from './model.ts';
import { tickKey } from './state.ts';

export const checklistViewSchema = z.object({
  id: z.string(),
  title: z.string(),
  forCrews: z.boolean(),
  items: z.array(
    z.object({
      id: z.string(),
      text: z.string(),
      phase: z.enum(['planned', 'down', 'hybrid', 'review']),
      done: z.object({ at: instant, by: z.string() }).optional(),
    }),
  ),
});
export type ChecklistView = z.infer<typeof checklistViewSchema>;

function isDue(state: State, item: Checklist['items'][number]): boolean {
  const { downtime, outages, phase } = state;
  if (item.paperOnly && terminalsThroughout(state)) return false;
  if (item.totalOnly && downtime.scope !== 'total' && !downtime.totalAt) return false;
  const reached = {
    planned: downtime.kind === 'planned',
    down: outages.length > 0,
    hybrid: phase !== 'cancelled' && outages.some(({ restoredAt }) => restoredAt),
    review: phase === 'review' || phase === 'closed',
  };
  return reached[item.phase];
}

/** Each role's items that have fallen due so far. Lists with none are left out. */
export function checklistsDue(state: State): ChecklistView[] {
  return state.setup.checklists
    .map(({ id, title, forCrews = false, items }) => ({
      id,
      title,
      forCrews,
      items: items
        .filter((item) => isDue(state, item))
        .map((item) => ({
          id: item.id,
          text: item.text,
          phase: item.phase,
          done: state.ticks.get(tickKey(id, item.id)),
        })),
    }))
    .filter(({ items }) => items.length > 0);
}
