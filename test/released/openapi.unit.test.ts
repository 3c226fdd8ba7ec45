import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openApiDocument } from '../../functions/api/openapi.ts';
import { packagePath } from '../../infra/paths.ts';
import { breaks, surfaceOf } from './api-surface.ts';

const RELEASED = packagePath('test', 'fixtures', 'api-surface.txt');
const document = JSON.parse(JSON.stringify(openApiDocument()));

it('the OpenAPI document keeps every released route and field', () => {
  const current = surfaceOf(document);
  expect(breaks(readFileSync(RELEASED, 'utf8').split('\n').filter(Boolean), current)).toEqual([]);
});

it.each([
  ['a lost route', (next) => delete next.paths['/api/v1/me'], 'lost: route GET /api/v1/me is getMe'],
  [
    'a lost field',
    (next) => delete next.components.schemas.Downtime.properties.reason,
    'lost: has response Downtime.reason',
  ],
  [
    'a lost value',
    (next) => next.components.schemas.Declaration.properties.scope.enum.pop(),
    'lost: request Declaration.scope = total',
  ],
  [
    'a newly required field',
    (next) => next.components.schemas.Declaration.required.push('reason'),
    'new: needs request Declaration.reason',
  ],
])('%s is caught', (_name, change, line) => {
  const next = structuredClone(document);
  change(next);
  expect(breaks(surfaceOf(document), surfaceOf(next))).toContain(line);
});
