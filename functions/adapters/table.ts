import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import {
  DeleteCommand,
  DynamoDBDocumentClient,
  GetCommand,
  PutCommand,
  type PutCommandInput,
  QueryCommand,
} from '@aws-sdk/lib-dynamodb';
import { clientConfig, isError, setting } from './aws.ts';

export interface Key {
  pk: string;
  sk: string;
}

type Condition = Pick<
  PutCommandInput,
  'ConditionExpression' | 'ExpressionAttributeNames' | 'ExpressionAttributeValues'
>;

let client: DynamoDBDocumentClient | undefined;

export function documents(): DynamoDBDocumentClient {
  client ??= DynamoDBDocumentClient.from(new DynamoDBClient(clientConfig()), {
    marshallOptions: { removeUndefinedValues: true },
  });
  return client;
}

export const tableName = (): string => setting('TABLE_NAME');

/** Sort keys compare as text, so numbers are padded. */
export const numbered = (number: number): string => String(number).padStart(10, '0');

export async function getItem<Item>(key: Key): Promise<(Item & Key) | undefined> {
  const { Item } = await documents().send(new GetCommand({ TableName: tableName(), Key: key, ConsistentRead: true }));
  return Item as (Item & Key) | undefined;
}

/** Resolves to false when the condition fails. That includes the SDK's retry of a put whose reply was lost. */
export async function putItem<Item extends Key>(item: Item, condition: Condition = {}): Promise<boolean> {
  try {
    await documents().send(new PutCommand({ TableName: tableName(), Item: item, ...condition }));
    return true;
  } catch (error) {
    if (isError(error, 'ConditionalCheckFailedException')) return false;
    throw error;
  }
}

export const putNew = <Item extends Key>(item: Item): Promise<boolean> =>
  putItem(item, { ConditionExpression: 'attribute_not_exists(pk)' });

export async function deleteItem({ pk, sk }: Key): Promise<void> {
  await documents().send(new DeleteCommand({ TableName: tableName(), Key: { pk, sk } }));
}

interface Range {
  /** Only sort keys greater than this. */
  after?: string;
  newestFirst?: boolean;
  limit?: number;
}

/** One page, of at most 1 MB. */
export async function queryPage<Item>(
  pk: string,
  { after, newestFirst, limit }: Range = {},
): Promise<{ items: (Item & Key)[]; more: boolean }> {
  const page = await documents().send(
    new QueryCommand({
      TableName: tableName(),
      KeyConditionExpression: after ? 'pk = :pk AND sk > :after' : 'pk = :pk',
      ExpressionAttributeValues: after ? { ':pk': pk, ':after': after } : { ':pk': pk },
      ScanIndexForward: !newestFirst,
      Limit: limit,
      ConsistentRead: true,
    }),
  );
  return { items: (page.Items ?? []) as (Item & Key)[], more: page.LastEvaluatedKey !== undefined };
}

export async function* queryAll<Item>(pk: string, after?: string): AsyncGenerator<Item & Key> {
  for (let cursor = after; ; ) {
    const { items, more } = await queryPage<Item>(pk, { after: cursor });
    yield* items;
    if (!more) return;
    cursor = items.at(-1)?.sk;
  }
}
