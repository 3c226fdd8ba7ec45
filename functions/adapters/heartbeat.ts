import { randomBytes } from 'node:crypto';
import type { Heartbeat, Silence } from '../domain/readiness/heartbeat.ts';
import type { Instant } from '../domain/values.ts';
import { now } from './aws.ts';
import { hashOf } from './links.ts';
import { deleteItem, getItem, putItem } from './table.ts';

interface Secret {
  hash: string;
  createdAt: Instant;
  createdBy: string;
}

/** The public route writes only this item, and it counts only while its secret is the current one. */
interface Call {
  hash: string;
  at: Instant;
}

const SECRET = { pk: 'HEARTBEAT', sk: 'SECRET' };
const CALL = { pk: 'HEARTBEAT', sk: 'CALL' };
const SILENCE = { pk: 'HEARTBEAT', sk: 'SILENCE' };

/** Replaces any earlier secret. Only its hash is stored, so it can be shown this once. */
export async function issueHeartbeatToken(createdBy: string): Promise<string> {
  const token = randomBytes(20).toString('hex');
  await putItem({ ...SECRET, hash: hashOf(token), createdAt: now(), createdBy });
  return token;
}

export const removeHeartbeat = (): Promise<void> => deleteItem(SECRET);

/** Resolves to false for any token but the current one. */
export async function recordCall(token: string): Promise<boolean> {
  const hash = hashOf(token);
  return (await getItem<Secret>(SECRET))?.hash === hash && putItem({ ...CALL, hash, at: now() });
}

export async function readHeartbeat(): Promise<Heartbeat | undefined> {
  const secret = await getItem<Secret>(SECRET);
  if (!secret) return undefined;
  const [call, last] = await Promise.all([getItem<Call>(CALL), getItem<{ silence: Silence }>(SILENCE)]);
  const lastCallAt = call?.hash === secret.hash ? call.at : undefined;
  const silence = last?.silence.lastCallAt === lastCallAt ? last?.silence : undefined;
  return { createdAt: secret.createdAt, createdBy: secret.createdBy, lastCallAt, silence };
}

export async function saveSilence(silence: Silence): Promise<void> {
  await putItem({ ...SILENCE, silence });
}
