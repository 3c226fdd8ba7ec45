import { adminRoutes } from './admin/routes.ts';
import { floorRoutes } from './dispatch/floor-routes.ts';
import { viewRoutes } from './dispatch/view-routes.ts';
import type { Route } from './http/route.ts';
import { linkRoutes } from './links/routes.ts';
import { recordRoutes } from './records/routes.ts';

/**
 * One Lambda function serves each group, from `<group>/handler.ts`. They are apart so that the dispatch floor's
 * function stays small, and so that each has only the permissions that its routes need.
 */
export const routeGroups = {
  dispatch: [...floorRoutes, ...viewRoutes],
  records: recordRoutes,
  admin: adminRoutes,
  links: linkRoutes,
} satisfies Record<string, Route[]>;

export const allRoutes: Route[] = Object.values(routeGroups).flat();
