import * as z from 'zod';
import { ROLES } from '../../domain/access/roles.ts';
import { API_PREFIX, type Route, route } from '../http/route.ts';

let document: Record<string, unknown> | undefined;

export const getOpenApi: Route = route({
  method: 'GET',
  path: `${API_PREFIX}/openapi.json`,
  operationId: 'getOpenApi',
  summary: 'This document',
  roles: ROLES,
  response: z.record(z.string(), z.unknown()),
  // It describes every function's routes, so none of that is loaded until it is asked for.
  async handle() {
    document ??= (await import('../openapi.ts')).openApiDocument();
    return document;
  },
});
