import * as z from 'zod';
import { instant } from '../values.ts';

/** One time that records left the system, or came back into it from an archive. It holds no patient details. */
export const auditEntrySchema = z
  .object({
    id: z.string(),
    at: instant,
    by: z.string(),
    action: z.enum(['export', 'print', 'restore']),
    what: z.string().describe('The file or the print layout'),
    downtimeId: z.string().optional(),
    cardId: z.string().optional(),
    from: z.int().optional().describe('How many items came before this part, when a file is moved in several'),
  })
  .meta({ id: 'AuditEntry' });

export type AuditEntry = z.infer<typeof auditEntrySchema>;

/** Such as `matrix` or `police-card`. It leaves no room for an address or a phone number. */
export const layoutName = z.string().regex(/^[A-Za-z][A-Za-z-]{0,39}$/, 'must be the name of a print layout');
