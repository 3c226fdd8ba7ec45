import * as z from 'zod';
import { counted } from '../counting.ts';
import { instant } from '../values.ts';
import { heartbeatSchema } from './heartbeat.ts';

/** Worst first. */
export const CHECK_STATUSES = ['fail', 'unknown', 'warn', 'pass'] as const;

const checkSchema = z.object({
  id: z.string(),
  title: z.string(),
  status: z.enum(CHECK_STATUSES).describe('`fail` would stop a page. `unknown` could not be checked.'),
  summary: z.string(),
  items: z.array(z.string()).describe('The people or branches concerned'),
  action: z.string().optional().describe('What to do about it'),
});
export type Check = z.infer<typeof checkSchema>;
export type Finding = Omit<Check, 'id' | 'title'>;

const reachSchema = z.object({
  id: z.string(),
  name: z.string(),
  title: z.string().optional(),
  onTree: z.boolean(),
  reachable: z.enum(['yes', 'no', 'unknown']),
  sms: z
    .object({
      to: z.string(),
      state: z
        .enum(['ok', 'optedOut', 'unverified', 'failed', 'unknown', 'outboxOnly'])
        .describe('`ok`: nothing known against it'),
      reason: z.string().optional(),
    })
    .optional(),
  email: z
    .object({ to: z.string(), state: z.enum(['confirmed', 'pending', 'none', 'unknown', 'outboxOnly', 'refused']) })
    .optional(),
  voice: z
    .object({ to: z.string(), state: z.enum(['ok', 'notSetUp', 'outboxOnly']) })
    .optional()
    .describe('For someone who may be called'),
});
export type Reach = z.infer<typeof reachSchema>;

export const isUnconfirmed = ({ email }: Reach): boolean =>
  !!email && ['pending', 'none', 'unknown'].includes(email.state);

export const readinessSchema = z
  .object({
    checkedAt: instant,
    zone: z.string(),
    ready: z
      .boolean()
      .describe('Pages really leave, a test has been answered, and nothing was found that would stop a page'),
    outboxOnly: z.boolean().optional().describe('No text or email leaves the outbox'),
    checks: z.array(checkSchema),
    people: z.array(reachSchema),
    lastDrillAt: instant.optional(),
    lastTestPageAt: instant.optional(),
    nextTestPage: z.object({ date: z.iso.date(), hour: z.int() }).optional().describe("On the agency's clock"),
    heartbeat: heartbeatSchema,
  })
  .meta({ id: 'Readiness' });
export type Readiness = z.infer<typeof readinessSchema>;

export const pass = (summary: string): Finding => ({ status: 'pass', summary, items: [] });

export const warn = (summary: string, action: string, items: string[] = []): Finding => ({
  status: 'warn',
  summary,
  items,
  action,
});

export const couldNotCheck = (error: string): Finding => ({
  status: 'unknown',
  summary: `Could not check: SNS gave no answer (${error}).`,
  items: [],
  action: "Check again. If it stays so, pages may fail too: look at SNS's health and the stack's permissions.",
});

/** The one line that sums up a report. */
export function verdictOf({ checks, outboxOnly }: Pick<Readiness, 'checks' | 'outboxOnly'>): string {
  const having = (status: Check['status']): number => checks.filter((check) => check.status === status).length;
  const untested = checks.some(({ id, status }) => id === 'answeredTest' && status === 'fail');
  const problems = having('fail') - Number(untested);
  if (outboxOnly) return 'Not ready: pages only reach the outbox.';
  if (problems > 0) return `Not ready: ${counted(problems, 'problem', 'problems')} would stop a page.`;
  if (untested) return 'Not ready: no test page has been answered.';
  if (having('unknown') > 0) return `Not known: ${counted(having('unknown'), 'check', 'checks')} could not be made.`;
  return having('warn') > 0 ? `Ready, with ${counted(having('warn'), 'thing', 'things')} to see to.` : 'Ready.';
}
