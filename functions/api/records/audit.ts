import * as z from 'zod';
import { audit, readAudit } from '../../adapters/audit.ts';
import { auditEntrySchema, layoutName } from '../../domain/access/audit.ts';
import { ADMINS, COMMANDERS, DISPATCHERS } from '../../domain/access/roles.ts';
import { identifier, instant } from '../../domain/values.ts';
import { pageOf, pageQuery } from '../http/paging.ts';
import { API_PREFIX, route } from '../http/route.ts';

const listAudit = route({
  method: 'GET',
  path: `${API_PREFIX}/audit`,
  operationId: 'listAudit',
  summary: 'Who exported, printed or restored what, and when. Oldest first.',
  roles: [...COMMANDERS, ...ADMINS],
  query: z.object({ since: instant.optional(), ...pageQuery }),
  response: pageOf(auditEntrySchema),
  handle: ({ query }) => readAudit(query.cursor || query.since, query.limit),
});

const recordPrint = route({
  method: 'POST',
  path: `${API_PREFIX}/prints`,
  operationId: 'recordPrint',
  summary: 'Add a printout to the audit. Consoles print from their own copy of the log, so they report it.',
  roles: [...DISPATCHERS, ...ADMINS],
  body: z.strictObject({ layout: layoutName, downtimeId: identifier.optional(), cardId: identifier.optional() }),
  response: auditEntrySchema,
  handle: ({ body: { layout, ...subject }, user }) => audit(user, { action: 'print', what: layout, ...subject }),
});

export const auditRoutes = [listAudit, recordPrint];
