import { routeGroups } from '../../functions/api/routes.ts';
import type { BundleName, RouteEntry } from '../../infra/bundles.ts';

const entries: RouteEntry[] = Object.entries(routeGroups).flatMap(([bundle, routes]) =>
  routes.map(({ method, path, operationId, roles }) => ({
    bundle: bundle as BundleName,
    method,
    path,
    operationId,
    isPublic: roles === 'public',
  })),
);
console.log(JSON.stringify(entries, null, 2));
