import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../functions/domain/problem.ts';
import { api, problemOf } from './api.ts';

export interface Loaded<Data> {
  /** The last good answer. It stays when a later try fails. */
  data?: Data;
  problem?: Problem;
  reload(): void;
}

interface Options<Data> {
  everyMs?: number;
  /** Such as `apiList`. */
  load?(path: string): Promise<Data>;
}

/** Reads a path, and again whenever it changes. With no path it reads nothing. */
export function useApi<Data>(path: string | undefined, { everyMs, load = api }: Options<Data> = {}): Loaded<Data> {
  const [result, setResult] = useState<{ path?: string; data?: Data; problem?: Problem }>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    if (!path) return;
    let wanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const read = async (): Promise<void> => {
      try {
        const data = await load(path);
        if (wanted) setResult({ path, data });
      } catch (error) {
        if (wanted) setResult((old) => ({ ...(old.path === path && old), path, problem: problemOf(error) }));
      }
      if (wanted && everyMs) timer = setTimeout(read, everyMs);
    };
    void read();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [path, everyMs, round]);
  const { data, problem } = result.path === path ? result : {};
  return { data, problem, reload: () => setRound((count) => count + 1) };
}
