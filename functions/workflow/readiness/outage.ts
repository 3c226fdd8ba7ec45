import { readDirectory } from '../../adapters/directory.ts';
import type { Summary } from '../../domain/declaration/summary.ts';
import { isLive } from '../../domain/lifecycle/state.ts';

/** The real downtime that is under way, in hybrid time or not. */
export async function realOutage(): Promise<Summary | undefined> {
  return (await readDirectory()).open.find(({ drill, phase }) => !drill && isLive(phase));
}
