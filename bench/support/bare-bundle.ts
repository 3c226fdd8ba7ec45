// The least that a function on this stack could load: middy, one zod schema and one conditional put.
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { DynamoDBDocumentClient, PutCommand } from '@aws-sdk/lib-dynamodb';
import middy from '@middy/core';
import * as z from 'zod';

const item = z.object({ pk: z.string(), sk: z.string() });
let documents: DynamoDBDocumentClient | undefined;

export const handler = middy(async (event: unknown): Promise<void> => {
  // Made on first use, as the product's client is, so that neither pays for it while loading.
  documents ??= DynamoDBDocumentClient.from(new DynamoDBClient());
  const put = {
    TableName: process.env.TABLE_NAME,
    Item: item.parse(event),
    ConditionExpression: 'attribute_not_exists(pk)',
  };
  await documents.send(new PutCommand(put));
});
