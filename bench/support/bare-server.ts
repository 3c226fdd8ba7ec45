// The bare handler behind the least HTTP server that could carry it. It tells its parent its port.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { Context } from 'aws-lambda';
import { handler } from './bare-bundle.ts';

const server = createServer(async (request, response) => {
  await handler(await json(request), {} as Context);
  response.end('{}');
});
server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
