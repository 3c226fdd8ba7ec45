import type { Route } from '../http/route.ts';
import { reviewRoutes } from '../review/routes.ts';
import { fileRoutes } from './files.ts';

export const recordRoutes: Route[] = [...reviewRoutes, ...fileRoutes];
