import type { Route } from '../http/route.ts';
import { checkRoutes } from './check.ts';
import { heartbeatRoutes } from './heartbeat.ts';
import { testPageRoutes } from './test-pages.ts';

export const readinessRoutes: Route[] = [...checkRoutes, ...testPageRoutes, ...heartbeatRoutes];
