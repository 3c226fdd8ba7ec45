import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Blueprint } from '../blueprint.ts';
import { arnOf, TABLE_NAME } from '../intrinsics.ts';
import type { Disk } from '../storage/disk.ts';
import { type Input, jsonProtocol, notEmulated, type Service, ServiceError } from './service.ts';

// dynalite is called below its HTTP server, which would end the whole process over one dropped connection, a locked
// directory or a full disk. It has no types of its own.
const require = createRequire(import.meta.url);

type Done = (error: unknown, value?: unknown) => void;

interface Store {
  tableDb: { del(name: string, done: (error: unknown) => void): void };
  db: {
    open(): Promise<void>;
    close(): Promise<void>;
    get(key: string, done: Done): void;
    put(key: string, value: unknown, done: Done): void;
    del(key: string, done: Done): void;
    values(range: object): AsyncIterable<unknown>;
    createValueStream(range: object): Readable;
  };
}

interface DynaliteError extends Error {
  statusCode?: number;
  body?: { __type: string; message?: string; Message?: string };
}

const OPERATIONS = new Set(
  'BatchGetItem BatchWriteItem CreateTable DeleteItem DeleteTable DescribeTable GetItem PutItem Query Scan UpdateItem'.split(
    ' ',
  ),
);

const READS = new Set(['BatchGetItem', 'DescribeTable', 'GetItem', 'Query', 'Scan']);

async function run(store: Store, operation: string, input: Input): Promise<object> {
  if (!OPERATIONS.has(operation)) throw notEmulated(operation);
  const name = operation.replace(/^./, (first) => first.toLowerCase());
  const { checkTypes, checkValidations } = require('dynalite/validations');
  const { types, custom } = require(`dynalite/validations/${name}`);
  try {
    const data = checkTypes(structuredClone(input), types);
    checkValidations(data, types, custom, store);
    return await new Promise((resolve, reject) => {
      const done = (error: Error | null, output: object): void => (error ? reject(error) : resolve(output));
      require(`dynalite/actions/${name}`)(store, data, done);
    });
  } catch (error) {
    const { body, statusCode } = error as DynaliteError;
    throw body ? new ServiceError(body.__type, body.message ?? body.Message ?? '', statusCode) : error;
  }
}

/** dynalite keeps its own table in memory. Given a disk, its reads and writes go there instead. */
async function openStore(disk?: Disk): Promise<Store> {
  const store: Store = require('dynalite/db').create({ createTableMs: 0, deleteTableMs: 0 });
  const { db } = store;
  // dynalite's own stream never closes its iterator, so every query would leak a snapshot of the database.
  db.createValueStream = (range) => Readable.from(db.values(range));
  await db.open();
  if (!disk) return store;
  const answer = (work: () => Promise<unknown>, done: Done): void =>
    void work().then(
      (value) => process.nextTick(done, null, value),
      (error) => process.nextTick(done, error),
    );
  db.get = (key, done) => answer(async () => JSON.parse(disk.level.getSync(key) ?? 'null') ?? undefined, done);
  db.put = (key, value, done) => answer(() => disk.write({ type: 'put', key, value: JSON.stringify(value) }), done);
  db.del = (key, done) => answer(() => disk.write({ type: 'del', key }), done);
  db.values = (range) => disk.level.values({ ...range, valueEncoding: 'json', highWaterMarkBytes: 250_000 });
  return store;
}

async function ensureTable(store: Store, table: Blueprint['table']): Promise<void> {
  const named = { TableName: TABLE_NAME };
  const status = (): Promise<string | undefined> =>
    run(store, 'DescribeTable', named).then(
      (output) => (output as { Table: { TableStatus: string } }).Table.TableStatus,
      (error) => (error instanceof ServiceError ? undefined : Promise.reject(error)),
    );
  const found = await status();
  if (found === 'ACTIVE') return;
  // A process that was killed while it made the table leaves it so for good, and empty.
  if (found) await new Promise((done) => store.tableDb.del(TABLE_NAME, done));
  await run(store, 'CreateTable', { ...named, ...table, BillingMode: 'PAY_PER_REQUEST' });
  while ((await status()) !== 'ACTIVE') await sleep(1);
}

function leadingKeys(input: Input): string[] {
  type Attributes = Record<string, { S?: string } | undefined> | undefined;
  const placeholder = /\bpk = (:\w+)/.exec(String(input.KeyConditionExpression))?.[1] ?? '';
  const key =
    ((input.Key ?? input.Item) as Attributes)?.pk ?? (input.ExpressionAttributeValues as Attributes)?.[placeholder];
  return key?.S === undefined ? [] : [key.S];
}

/** The table, on disk or else in memory. `onWrite` hears the partition of each item once it is saved. */
export async function openTable(
  table: Blueprint['table'],
  disk?: Disk,
  onWrite?: (pk?: string) => void,
): Promise<Service & { close(): Promise<void> }> {
  const store = await openStore(disk);
  await ensureTable(store, table);
  if (disk) disk.afterRebuild = () => ensureTable(store, table);
  return {
    protocol: jsonProtocol,
    throttled: new ServiceError('ProvisionedThroughputExceededException', 'Throughput exceeds the current capacity'),
    target: (input) => ({ resource: arnOf('dynamodb', `table/${input.TableName}`), leadingKeys: leadingKeys(input) }),
    async call(operation, input) {
      const writes = !READS.has(operation);
      const call = (): Promise<object> => run(store, operation, input);
      const output = await (disk ? disk.use(call, writes) : call());
      if (writes) onWrite?.(leadingKeys(input)[0]);
      return output;
    },
    close: () => store.db.close(),
  };
}
