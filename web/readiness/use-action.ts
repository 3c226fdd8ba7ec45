import { useState } from 'preact/hooks';
import { problemOf } from '../session/api.ts';
import { toast } from '../ui/index.ts';

/** Runs what a button does, says so if it is refused, and tells whether it is still running. */
export function useAction(): [busy: boolean, run: (action: () => Promise<void>) => Promise<void>] {
  const [busy, setBusy] = useState(false);
  const run = async (action: () => Promise<void>): Promise<void> => {
    setBusy(true);
    await action().catch((error) => toast(problemOf(error).detail, 'danger'));
    setBusy(false);
  };
  return [busy, run];
}
