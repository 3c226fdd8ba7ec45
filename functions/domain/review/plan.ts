import * as z from 'zod';
import { localDate } from '../time.ts';
import type { Instant } from '../values.ts';
import { ACTION_STATUSES, type ActionStatus } from './events.ts';
import type { State } from './model.ts';
import { isOpenAction } from './state.ts';

export const ACTION_STATUS_WORDS: Record<ActionStatus, string> = {
  open: 'Not started',
  inProgress: 'In progress',
  done: 'Done',
  dropped: 'Dropped',
};

export const actionViewSchema = z
  .object({
    id: z.string(),
    number: z.int(),
    downtimeId: z.string(),
    downtimeDate: z.iso.date(),
    drill: z.boolean(),
    needId: z.string().optional(),
    issue: z.string(),
    action: z.string(),
    ownerId: z.string().optional(),
    owner: z.string(),
    startDate: z.iso.date(),
    dueDate: z.iso.date(),
    status: z.enum(ACTION_STATUSES),
    note: z.string().optional(),
    overdue: z.boolean(),
    closesDowntime: z.boolean().describe('It is the last open action of an approved plan.'),
  })
  .meta({ id: 'Action' });
export type ActionView = z.infer<typeof actionViewSchema>;

export function actionViews({ actions, downtime, outages, setup, planApproved }: State, now: Instant): ActionView[] {
  const today = localDate(now, setup.zone);
  const downtimeDate = localDate(outages[0]?.downAt ?? downtime.declaredAt, setup.zone);
  const lastOne = planApproved !== undefined && actions.values().filter(isOpenAction).length === 1;
  return actions.values().map((action) => ({
    ...action,
    downtimeId: downtime.id,
    downtimeDate,
    drill: downtime.drill,
    overdue: isOpenAction(action) && action.dueDate < today,
    closesDowntime: lastOne && isOpenAction(action),
  }));
}
