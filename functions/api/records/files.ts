import type { Route } from '../http/route.ts';
import { auditRoutes } from './audit.ts';

export const fileRoutes: Route[] = [...auditRoutes];
