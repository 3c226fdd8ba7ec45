import type { Route } from '../http/route.ts';
import { getCheckpoint } from './checkpoint.ts';
import { commandRoutes } from './commands.ts';
import { downtimeRoutes } from './downtimes.ts';
import { readLog } from './log.ts';
import { getMe } from './session.ts';

/** All that a dispatcher's console calls. */
export const floorRoutes: Route[] = [getMe, ...downtimeRoutes, ...commandRoutes, readLog, getCheckpoint];
