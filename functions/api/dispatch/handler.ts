import type { Context } from 'aws-lambda';
import { readDirectory } from '../../adapters/directory.ts';
import { httpHandler } from '../http/handler.ts';

import { floorRoutes } from './floor-routes.ts';

const serve = httpHandler(floorRoutes, async () => (await import('./view-routes.ts')).viewRoutes);

export async function handler(
  event: Parameters<typeof serve>[0] | { warmUp: true },
  context: Context,
): Promise<unknown> {
  return 'warmUp' in event ? (await import('../../adapters/warm-up.ts')).warmUp(readDirectory) : serve(event, context);
}
