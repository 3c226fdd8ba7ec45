import * as z from 'zod';
import type { State } from '../downtime/state.ts';
import { instant } from '../values.ts';
import type { Finding } from './findings.ts';

export const needSchema = z.object({
  id: z.string(),
  issue: z.string(),
  evidence: z.string().optional().describe('The finding that proposed it, while that still holds'),
  dismissed: z.object({ at: instant, by: z.string(), reason: z.string().optional() }).optional(),
  actionNumbers: z.array(z.int()).describe('The actions that meet it'),
});
export type Need = z.infer<typeof needSchema>;

/** The needs that the findings propose, as the commander has left them, and then the commander's own (A3). */
export function needsOf({ needNotes, actions }: State, findings: readonly Finding[]): Need[] {
  const planned = actions.values();
  const ids = new Set([
    ...findings.map(({ id }) => id),
    ...needNotes.keys(),
    ...planned.flatMap(({ needId }) => needId ?? []),
  ]);
  return [...ids].flatMap((id) => {
    const finding = findings.find((each) => each.id === id);
    const note = needNotes.get(id);
    const meeting = planned.filter(({ needId }) => needId === id);
    // A finding goes once it is put right. Its need stays if someone wrote about it or planned for it.
    const issue = note?.issue ?? finding?.need ?? meeting[0]?.issue;
    const actionNumbers = meeting.filter(({ status }) => status !== 'dropped').map(({ number }) => number);
    return issue ? [{ id, issue, evidence: finding?.fact, dismissed: note?.dismissed, actionNumbers }] : [];
  });
}
