import type { Route } from '../http/route.ts';
import { readinessRoutes } from '../readiness/routes.ts';
import { agencyRoutes } from './agency.ts';

export const adminRoutes: Route[] = [...agencyRoutes, ...readinessRoutes];
