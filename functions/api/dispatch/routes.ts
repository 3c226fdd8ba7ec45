import type { Route } from '../http/route.ts';
import { pagingRoutes } from '../paging/routes.ts';
import { boardRoutes } from './board.ts';
import { cardRoutes } from './cards.ts';
import { commandRoutes } from './commands.ts';
import { downtimeRoutes } from './downtimes.ts';
import { readLog } from './log.ts';
import { getMe } from './session.ts';

export const dispatchRoutes: Route[] = [
  getMe,
  ...downtimeRoutes,
  ...commandRoutes,
  readLog,
  ...boardRoutes,
  ...cardRoutes,
  ...pagingRoutes,
];
