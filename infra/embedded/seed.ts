import { isDeepStrictEqual } from 'node:util';
import { API_PREFIX } from '../../functions/api/http/route.ts';
import { type Agency, agencySchema } from '../../functions/domain/agency/schema.ts';
import { TABLE_NAME } from './intrinsics.ts';
import type { Functions } from './lambda/functions.ts';
import type { Service } from './services/service.ts';
import type { Stack, StackOptions } from './types.ts';

const FROM_FILE = 'agency file';

/** Read straight from the table, so that a restart need not load one more function. */
async function storedAgency(table: Service): Promise<{ agency: Agency; edited: boolean } | undefined> {
  const { Items } = (await table.call('Query', {
    TableName: TABLE_NAME,
    KeyConditionExpression: 'pk = :pk',
    ExpressionAttributeValues: { ':pk': { S: 'AGENCY' } },
    ScanIndexForward: false,
    Limit: 1,
  })) as { Items: Record<'agency' | 'savedBy', { S: string }>[] };
  const [item] = Items;
  return item && { agency: agencySchema.parse(JSON.parse(item.agency.S)), edited: item.savedBy.S !== FROM_FILE };
}

/** Saved as an admin would save it, so earlier versions are kept. */
async function save(agency: Agency, functions: Functions): Promise<void> {
  const claims = { token_use: 'access', username: FROM_FILE, 'cognito:groups': '[admin]' };
  const { statusCode, body } = (await functions.invoke('admin', {
    routeKey: `PUT ${API_PREFIX}/agency`,
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ agency }),
    requestContext: { requestId: 'seed', authorizer: { jwt: { claims } } },
  })) as { statusCode: number; body: string };
  if (statusCode !== 200) throw new Error(`The agency was not loaded: ${JSON.parse(body).detail}`);
}

/** Gives the agency that the table holds afterward. */
export async function seedAgency(
  { agency, replaceAgency }: StackOptions,
  table: Service,
  functions: Functions,
): Promise<{ agency: Agency; outcome: Stack['agency']['outcome'] }> {
  const stored = await storedAgency(table);
  if (isDeepStrictEqual(stored?.agency, JSON.parse(JSON.stringify(agency)))) return { agency, outcome: 'same' };
  const replaces = replaceAgency === 'always' || (replaceAgency === 'unedited' && !stored?.edited);
  if (stored && !replaces) return { agency: stored.agency, outcome: 'kept' };
  await save(agency, functions);
  return { agency, outcome: 'loaded' };
}
