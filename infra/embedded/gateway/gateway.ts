import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { securityHeaders } from '../../security-headers.ts';
import { type Answer, close, json, LOOPBACK, listen, send } from '../http.ts';
import type { StackOptions } from '../types.ts';

type Handler = (request: IncomingMessage, url: URL) => Answer | Promise<Answer>;

/** API Gateway's limit on the request line and headers together. */
const MAX_HEADER_BYTES = 10_240;
/** Longer than a client keeps an idle connection, so that the server never closes one under a new request. */
const KEEP_ALIVE_MS = 120_000;
const DRAIN_MS = 3000;

const lanAddress = (): string | undefined =>
  Object.values(networkInterfaces())
    .flat()
    .find((each) => each?.family === 'IPv4' && !each.internal)?.address;

/** The one origin, as CloudFront is on AWS. It takes its port first, and holds requests until `open` is called. */
export class Gateway {
  url = '';
  publicUrl = '';
  plainUrl = '';
  private readonly servers: Server[] = [];
  private readonly handlers: Promise<Record<'api' | 'embedded' | 'site', Handler>>;
  open!: (handlers: Record<'api' | 'embedded' | 'site', Handler>) => void;
  private underWay = 0;

  constructor(private readonly options: Pick<StackOptions, 'host' | 'port' | 'tls' | 'publicUrl'>) {
    this.handlers = new Promise((resolve) => {
      this.open = resolve;
    });
  }

  async start(): Promise<void> {
    const { host = LOOPBACK, port = 0, tls, publicUrl } = this.options;
    const taken = await this.listen(port, host, tls);
    const origin = (name: string): string =>
      new URL(`${tls ? 'https' : 'http'}://${isIPv6(name) ? `[${name}]` : name}:${taken}`).origin;
    const everywhere = host === '0.0.0.0' || host === '::';
    this.url = origin(everywhere ? LOOPBACK : host);
    this.publicUrl = publicUrl ?? origin(everywhere ? (lanAddress() ?? LOOPBACK) : host);
    this.plainUrl = tls ? `http://${LOOPBACK}:${await this.listen(0, LOOPBACK)}` : this.url;
  }

  /** Gives the requests under way a moment to be answered. */
  async stop(): Promise<void> {
    for (const server of this.servers) server.close();
    for (let waited = 0; this.underWay > 0 && waited < DRAIN_MS; waited += 10) await sleep(10);
    await Promise.all(this.servers.map(close));
  }

  private listen(port: number, host: string, tls?: StackOptions['tls']): Promise<number> {
    const settings = { maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: KEEP_ALIVE_MS };
    const server: Server = tls ? createTlsServer({ ...settings, ...tls }) : createServer(settings);
    this.servers.push(server.on('request', (request, response) => void this.serve(request, response)));
    return listen(server, port, host);
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    this.underWay += 1;
    try {
      const { status, headers, body } = await this.answer(request);
      send(response, { status, headers: { ...securityHeaders, ...headers }, body });
    } catch {
      if (response.headersSent) response.destroy();
      else send(response, json(500, { message: 'Internal Server Error' }));
    } finally {
      this.underWay -= 1;
    }
  }

  private async answer(request: IncomingMessage): Promise<Answer> {
    const { api, embedded, site } = await this.handlers;
    if (!request.url?.startsWith('/')) return json(400, { message: 'Bad Request' });
    const url = new URL(`http://gateway${request.url}`);
    if (url.pathname.startsWith('/api/')) return api(request, url);
    return url.pathname.startsWith('/embedded/') ? embedded(request, url) : site(request, url);
  }
}
