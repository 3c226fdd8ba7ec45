import { useEffect, useState } from 'preact/hooks';
import type { OnProgress } from '../../client/transfer.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import { problemOf } from '../session/api.ts';

export interface Task {
  busy: boolean;
  /** From 0 to 1, once the work has said. */
  progress?: number;
  problem?: Problem;
  run(work: (onProgress: OnProgress) => Promise<unknown>): Promise<void>;
}

/** Work that takes many requests. Closing the tab in the middle of it is questioned. */
export function useTask(): Task {
  const [status, setStatus] = useState<Omit<Task, 'run'>>({ busy: false });
  useEffect(() => {
    if (!status.busy) return;
    const question = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', question);
    return () => removeEventListener('beforeunload', question);
  }, [status.busy]);
  const run: Task['run'] = async (work) => {
    setStatus({ busy: true });
    try {
      await work((done, total) => setStatus({ busy: true, progress: done / Math.max(1, total) }));
      setStatus({ busy: false });
    } catch (error) {
      setStatus({ busy: false, problem: problemOf(error) });
    }
  };
  return { ...status, run };
}
