import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { DynamoDB } from '@aws-sdk/client-dynamodb';
import { SFN } from '@aws-sdk/client-sfn';
import { SNS } from '@aws-sdk/client-sns';
import { expect, it } from 'vitest';
import { clientConfig } from '../../functions/adapters/aws.ts';
import { close, listen } from '../../infra/embedded/http.ts';
import { packagePath } from '../../infra/paths.ts';

it('makes every SDK client from the configuration that has a timeout', () => {
  const files = ['functions', 'infra', 'cli'].flatMap((folder) =>
    readdirSync(packagePath(folder), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => packagePath(folder, name)),
  );
  const made = files
    .map((file) => readFileSync(file, 'utf8'))
    .filter((source) => source.includes("from '@aws-sdk/client-"))
    .flatMap((source) => source.match(/new (\w+Client|SNS|SFN|DynamoDB)\(.*/g) ?? []);
  expect(made.length).toBeGreaterThanOrEqual(3);
  expect(made.filter((line) => !line.includes('(clientConfig('))).toEqual([]);
});

const calls = {
  DynamoDB: (config) => new DynamoDB(config).listTables({}),
  SNS: (config) => new SNS(config).listTopics({}),
  'Step Functions': (config) => new SFN(config).listStateMachines({}),
};

const silences = {
  'never answers': () => {},
  'stops in the middle of its answer': (_request, response) =>
    response.writeHead(200, { 'content-length': 100 }).write(' '),
};

for (const [service, call] of Object.entries(calls)) {
  it.each(Object.entries(silences))(`gives up on ${service} when it %s`, { timeout: 20_000 }, async (_, silence) => {
    const server = createServer(silence);
    const endpoint = `http://127.0.0.1:${await listen(server, 0, '127.0.0.1')}`;
    await expect(call({ ...clientConfig(200, 2), endpoint })).rejects.toHaveProperty('$metadata');
    await close(server);
  });
}
