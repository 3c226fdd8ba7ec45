import * as z from 'zod';
import { problemSchema } from '../domain/problem.ts';
import type { Route } from './http/route.ts';
import { allRoutes } from './routes.ts';

type Json = Record<string, unknown>;

/** Turns zod schemas into JSON Schema, gathering each one that has an id into the document's components. */
class Components {
  readonly schemas: Record<string, Json> = {};

  convert(schema: z.ZodType): Json {
    // Wrapped, so that a schema with an id becomes a reference like any other.
    const wrapped = z.toJSONSchema(z.object({ it: schema }), { io: 'input', unrepresentable: 'any' });
    const { properties, $defs = {} } = JSON.parse(JSON.stringify(wrapped), (key, value) => {
      if (key === '$ref') return value.replace('#/$defs/', '#/components/schemas/');
      // The format says it all, and the pattern is 300 characters wherever a time appears.
      return value?.format === 'date-time' ? { ...value, pattern: undefined } : value;
    });
    Object.assign(this.schemas, $defs);
    return properties.it;
  }

  parameters(where: 'path' | 'query', object: z.ZodObject | undefined): Json[] {
    return Object.entries<z.ZodType>(object?.shape ?? {}).map(([name, schema]) => ({
      name,
      in: where,
      required: !schema.safeParse(undefined).success,
      schema: this.convert(schema),
    }));
  }
}

function operationOf(route: Route, components: Components): Json {
  const { operationId, summary, roles, responseType = 'application/json' } = route;
  const body = route.documentedBody?.() ?? route.body;
  const content = (type: string, schema: z.ZodType): Json => ({ [type]: { schema: components.convert(schema) } });
  return {
    operationId,
    summary,
    description: roles === 'public' ? 'Needs no sign-in, and is throttled.' : `Roles: ${roles.join(', ')}`,
    security: roles === 'public' ? [] : [{ bearer: [] }],
    parameters: [...components.parameters('path', route.params), ...components.parameters('query', route.query)],
    ...(body && { requestBody: { required: true, content: content('application/json', body) } }),
    responses: {
      200: { description: 'Done', content: content(responseType, route.response) },
      default: { description: 'What went wrong', content: content('application/problem+json', problemSchema) },
    },
  };
}

export function openApiDocument(): Json {
  const components = new Components();
  const paths: Record<string, Json> = {};
  for (const route of allRoutes) {
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route, components) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'caddown', version: '1' },
    paths,
    components: {
      schemas: components.schemas,
      securitySchemes: { bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' } },
    },
  };
}
