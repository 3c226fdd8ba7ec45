import { useEffect } from 'preact/hooks';
import { type DowntimeLog, logOf } from './downtime-log.ts';

/** Any downtime by its id, kept up to date while the component is shown. */
export function useDowntime(downtimeId: string): DowntimeLog {
  const log = logOf(downtimeId);
  useEffect(() => {
    log.watchers += 1;
    // A failure shows in `log.problem`.
    log.pull().catch(() => undefined);
    return () => {
      log.watchers -= 1;
    };
  }, [log]);
  return log;
}
