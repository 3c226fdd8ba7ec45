import { compareInstants } from '../time.ts';
import type { Instant } from '../values.ts';
import { type Response, STAGE_WORDS, STAGES } from './card.ts';

/** What a crew reports between its stages. Each has a time, and no card needs any of them to be complete. */
export const MILESTONES = ['staged', 'atPatient', 'diverted', 'disregarded', 'inQuarters'] as const;
export type Milestone = (typeof MILESTONES)[number];

export const MILESTONE_WORDS: Record<Milestone, string> = {
  staged: 'staged',
  atPatient: 'at patient',
  diverted: 'diverted',
  disregarded: 'disregarded',
  inQuarters: 'in quarters',
};

/** Those that the response has, as a label and a time. */
export function milestonesOf({
  milestones,
  divertedFrom,
}: Pick<Response, 'milestones' | 'divertedFrom'>): { milestone: Milestone; words: string; time: Instant }[] {
  return MILESTONES.flatMap((milestone) => {
    const time = milestones?.[milestone];
    const from = milestone === 'diverted' && divertedFrom ? ` from ${divertedFrom}` : '';
    return time ? [{ milestone, words: MILESTONE_WORDS[milestone] + from, time }] : [];
  });
}

/** Its stages and milestones together, in the order in which they happened. */
export function timelineOf(
  response: Pick<Response, 'times' | 'milestones' | 'divertedFrom'>,
): { words: string; time: Instant }[] {
  const stages = STAGES.flatMap((stage) => {
    const time = response.times[stage];
    return time ? [{ words: STAGE_WORDS[stage], time }] : [];
  });
  return [...stages, ...milestonesOf(response)].sort((a, b) => compareInstants(a.time, b.time));
}

/** The milestone that says more of a unit than its stage does. A later stage ends it. */
export function currentMilestone({ milestones, times }: Response): Milestone | undefined {
  if (times.transporting ?? times.atHospital ?? times.available) return undefined;
  const { staged = '', atPatient = '' } = milestones ?? {};
  if (staged > atPatient && staged > (times.onScene ?? '')) return 'staged';
  return atPatient ? 'atPatient' : undefined;
}
