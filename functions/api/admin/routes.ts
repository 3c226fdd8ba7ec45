import type { Route } from '../http/route.ts';
import { onCallRoutes } from '../on-call/routes.ts';
import { readinessRoutes } from '../readiness/routes.ts';
import { agencyRoutes } from './agency.ts';
import { getOpenApi } from './openapi.ts';

export const adminRoutes: Route[] = [getOpenApi, ...agencyRoutes, ...onCallRoutes, ...readinessRoutes];
