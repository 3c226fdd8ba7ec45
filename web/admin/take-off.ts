import type { Branch } from '../../functions/domain/agency/notification.ts';
import type { Schedule } from '../../functions/domain/agency/schedules.ts';
import { staffingAmong } from '../../functions/domain/on-call/changes.ts';
import { membersOf } from '../../functions/domain/on-call/shifts.ts';
import { confirmAction } from '../ui/index.ts';
import { edit, peekList } from './draft.ts';

/** A person or a schedule that goes must leave the tree and the schedules too, and the admin should know that they get thinner. */
export async function takeOff(id: string | undefined, name: string): Promise<boolean> {
  const [tree, schedules] = [peekList<Branch>(['tree']), peekList<Schedule>(['schedules'])];
  const stays = (each: string): boolean => each !== id;
  const branches = tree.filter(({ tiers }) => !tiers.flat().every(stays));
  const staffed = schedules.filter(
    (each) => !membersOf(each).every(stays) || each.changes?.some(({ off }) => off === id),
  );
  if (branches.length + staffed.length === 0) return true;
  const detail = Object.entries({ 'the tree': branches, 'these schedules': staffed })
    .flatMap(([where, all]) =>
      all.length > 0 ? `They will be taken off ${where} too: ${all.map(({ title }) => title).join('; ')}.` : [],
    )
    .join(' ');
  if (!(await confirmAction(`Remove ${name}?`, detail, 'Remove', 'danger'))) return false;
  const thinned = (lists: string[][]): string[][] => lists.map((list) => list.filter(stays));
  edit(
    ['tree'],
    tree.map((branch) => ({ ...branch, tiers: thinned(branch.tiers) })),
  );
  edit(
    ['schedules'],
    schedules.map((each) => ({ ...each, ...staffingAmong(each, stays), crews: thinned(each.crews) })),
  );
  return true;
}
