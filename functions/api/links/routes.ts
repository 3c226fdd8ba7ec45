import type { Route } from '../http/route.ts';
import { pageLinkRoutes } from '../paging/link-routes.ts';
import { readinessLinkRoutes } from '../readiness/link-routes.ts';
import { surveyLinkRoutes } from '../review/link-routes.ts';

export const linkRoutes: Route[] = [...pageLinkRoutes, ...surveyLinkRoutes, ...readinessLinkRoutes];
