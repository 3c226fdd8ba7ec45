import { randomUUID } from 'node:crypto';
import type { AuditEntry } from '../domain/access/audit.ts';
import type { User } from '../domain/access/roles.ts';
import { now } from './aws.ts';
import { putItem, queryPage } from './table.ts';

/** The audit is apart from the downtimes' logs, so that exporting a log does not change it. */
const AUDIT = 'AUDIT';

/** Await this before answering: what cannot be audited is not handed out. */
export async function audit(user: User, deed: Omit<AuditEntry, 'id' | 'at' | 'by'>): Promise<AuditEntry> {
  const at = now();
  const entry = { id: `${at}_${randomUUID().slice(0, 8)}`, at, by: user.username, ...deed };
  await putItem({ pk: AUDIT, sk: entry.id, ...entry });
  return entry;
}

/** Oldest first. An entry's id starts with its time, so `after` may be an id or a time. */
export async function readAudit(
  after: string | undefined,
  limit: number,
): Promise<{ items: AuditEntry[]; nextCursor?: string }> {
  const { items, more } = await queryPage<AuditEntry>(AUDIT, { after, limit });
  return {
    items: items.map(({ pk: _pk, sk: _sk, ...entry }) => entry),
    nextCursor: more ? items.at(-1)?.id : undefined,
  };
}
