import type { Problem } from '../../functions/domain/problem.ts';
import type { CrewRun } from '../../functions/domain/units/crew-runs.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { apiList } from '../session/api.ts';
import { exactNow } from '../session/clock.ts';
import { me } from '../session/session.ts';
import { recall, remember } from '../session/stored.ts';
import { useApi } from '../session/use-api.ts';

export interface Runs {
  runs: CrewRun[];
  readAt: Instant;
}

const POLL_MS = 5000;

const keyOf = (path: string): string => `runs.${me.peek()?.username}.${path}`;

/** The last answer is kept for the life of the tab, because hospitals have dead spots. */
async function load(path: string): Promise<Runs> {
  const read = { runs: await apiList<CrewRun>(path, { timeoutMs: 10_000 }), readAt: exactNow() };
  remember('sessionStorage', keyOf(path), read);
  return read;
}

/** With no unit, the runs of the crew that is signed in. */
export function useRuns(downtimeId: string, unitId?: string): { read?: Runs; problem?: Problem; reload(): void } {
  const query = unitId ? `?unitId=${encodeURIComponent(unitId)}` : '';
  const path = `/downtimes/${encodeURIComponent(downtimeId)}/runs${query}`;
  const { data, problem, reload } = useApi(path, { load, everyMs: POLL_MS });
  return { read: data ?? recall<Runs>('sessionStorage', keyOf(path)), problem, reload };
}
