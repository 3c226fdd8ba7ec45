import { computed, signal } from '@preact/signals';
import { ADMINS, DISPATCHERS, mayAct, type Role } from '../../functions/domain/access/roles.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { localDate, localDateTime, secondsBetween } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { api } from './api.ts';
import { correctClock, exactNow } from './clock.ts';
import { recall, remember, storedSignal } from './stored.ts';

export interface Me {
  username: string;
  roles: Role[];
  unitIds: string[];
  agency?: { name: string; zone: string; version: number };
  crewInstructions: { text: string; phase: string; totalOnly?: boolean; paperOnly?: boolean }[];
}

export const me = signal<Me | undefined>(undefined);

/** Undefined for crews, who may not read it, and until an admin has saved one. */
export const agency = signal<Agency | undefined>(undefined);

/** Who is at this desk, where a sign-in is shared. Empty once someone has declined to say. */
export const operator = storedSignal<string | undefined>('sessionStorage', 'operator', undefined);

export const may = (roles: readonly Role[]): boolean => me.value !== undefined && mayAct(me.value, roles);

export const zone = computed(() => me.value?.agency?.zone ?? 'UTC');

const HALF_DAY_SECONDS = 12 * 3600;

/** `23:41`, with the date in front unless that is today or within 12 hours. */
export function dayAndTime(at: Instant): string {
  const now = exactNow();
  const stamp = localDateTime(at, zone.value);
  const near = Math.abs(secondsBetween(at, now)) < HALF_DAY_SECONDS || stamp.startsWith(localDate(now, zone.value));
  return stamp.slice(near ? 11 : 0, 16);
}

/** Picks up where this user left off, so that the console opens with no network. */
export function recallSession(username: string): void {
  const kept = recall<{ me: Me; agency?: Agency }>('localStorage', `session.${username}`);
  agency.value = kept?.agency;
  me.value = kept?.me;
}

/** The kept agency is read again once per page, since another server at this address may have the same version. */
let refreshed = false;

/** Reads who is signed in, and the agency if it has changed. Call it after saving the agency. */
export async function refreshSession(): Promise<void> {
  const sentAt = Date.now();
  const { now, ...fresh } = await api<Me & { now: Instant }>('/me', { timeoutMs: 10_000 });
  correctClock(now, sentAt);
  if (fresh.agency && mayAct(fresh, [...DISPATCHERS, ...ADMINS])) {
    const stale = !agency.peek() || !refreshed || fresh.agency.version !== me.peek()?.agency?.version;
    if (stale) agency.value = (await api<{ agency: Agency }>('/agency')).agency;
  }
  refreshed = true;
  if (JSON.stringify(fresh) !== JSON.stringify(me.peek())) me.value = fresh;
  remember('localStorage', `session.${fresh.username}`, { me: fresh, agency: agency.peek() });
}
