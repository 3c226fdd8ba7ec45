import type { Route } from '../http/route.ts';
import { pagingRoutes } from '../paging/routes.ts';
import { boardRoutes } from './board.ts';
import { cardRoutes } from './cards.ts';

/** Ready-made views of the log, for phones and programs. A dispatcher's console folds its own. */
export const viewRoutes: Route[] = [...boardRoutes, ...cardRoutes, ...pagingRoutes];
