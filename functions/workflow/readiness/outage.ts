import { readDirectory } from '../../adapters/directory.ts';
import { isLive } from '../../domain/lifecycle/state.ts';
import type { Summary } from '../../domain/lifecycle/summary.ts';

/** The real downtime that is under way, in hybrid time or not. */
export async function realOutage(): Promise<Summary | undefined> {
  return (await readDirectory()).open.find(({ drill, phase }) => !drill && isLive(phase));
}
