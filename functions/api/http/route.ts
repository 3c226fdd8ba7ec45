import type * as z from 'zod';
import type { Role, User } from '../../domain/access/roles.ts';

/** Routes are kept for good. A change that breaks one goes under a new prefix, beside this. */
export const API_PREFIX = '/api/v1';

/** An answer other than 200 with JSON. */
export class Reply {
  constructor(
    readonly status: number,
    readonly body: string | Uint8Array,
    readonly headers: Record<string, string> = { 'content-type': 'application/json' },
  ) {}
}

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;

export interface Request<Params, Query, Body> {
  params: Parsed<Params>;
  query: Parsed<Query>;
  body: Parsed<Body>;
  /** On a public route, nobody: no name and no roles. */
  user: User;
}

type Optional<Schema> = Schema | undefined;

export interface Route<
  Params extends Optional<z.ZodObject> = Optional<z.ZodObject>,
  Query extends Optional<z.ZodObject> = Optional<z.ZodObject>,
  Body extends Optional<z.ZodType> = Optional<z.ZodType>,
  Response extends z.ZodType = z.ZodType,
> {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** The whole path, with `{name}` for each parameter. */
  path: string;
  operationId: string;
  summary: string;
  /** A public route has no authorizer, and is throttled instead. */
  roles: readonly Role[] | 'public';
  params?: Params;
  query?: Query;
  /** The JSON body. A route without one ignores whatever is sent. */
  body?: Body;
  /** For the OpenAPI document, where the handler checks more of the body than `body` does. */
  documentedBody?: () => z.ZodType;
  maxBodyBytes?: number;
  response: Response;
  /** The type of a `Reply` that is not JSON. */
  responseType?: string;
  handle(request: Request<Params, Query, Body>): Promise<z.input<Response> | Reply>;
}

export function route<
  Response extends z.ZodType,
  Params extends Optional<z.ZodObject> = undefined,
  Query extends Optional<z.ZodObject> = undefined,
  Body extends Optional<z.ZodType> = undefined,
>(definition: Route<Params, Query, Body, Response>): Route {
  return definition as Route;
}

export const routeKey = ({ method, path }: Route): string => `${method} ${path}`;
