import type { Stack } from '../../infra/embedded/types.ts';
import { diskLog } from './function-log.ts';

const EVERY_MS = 15 * 60_000;

/** Checks and backs up the data now, at intervals, and once more when the result is called. */
export function keepBackups({ disk }: Stack, dataDir: string): () => Promise<void> {
  const say = diskLog(dataDir);
  const tend = async (): Promise<void> => {
    await disk?.tend();
    for (const warning of disk?.warnings() ?? []) say(warning);
  };
  void tend();
  const timer = setInterval(tend, EVERY_MS);
  return async () => {
    clearInterval(timer);
    await tend();
  };
}
