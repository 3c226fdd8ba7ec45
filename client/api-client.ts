import type { CommandDraft } from '../functions/domain/downtime/commands.ts';
import type { Result } from '../functions/domain/downtime/execute.ts';
import { type Problem, Refusal } from '../functions/domain/problem.ts';

export type Applied = Extract<Result, { outcome: 'applied' }>;

export interface Credentials {
  token(): Promise<string | undefined>;
  /** Resolves to true if there is another token to try. */
  renew(): Promise<boolean>;
  /** Told whether the server took the token or turned it down. */
  onAnswer?(accepted: boolean): void;
}

export interface RequestOptions {
  timeoutMs?: number;
  /** How often to send again when told to wait, which is safe because commands carry ids. */
  retries?: number;
}

/** `crypto.randomUUID` is missing on a plain-HTTP LAN, and this is not. */
export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, '0')).join('');

/** A little over API Gateway's own 30 s. */
const TIMEOUT_MS = 35_000;
const RETRIES = 3;

const withId = (command: CommandDraft): CommandDraft & { id: string } => ({ id: newId(), ...command });

/** The gateway and proxies answer in shapes of their own. */
async function refusalOf(response: Response, server: string): Promise<Refusal> {
  const { status } = response;
  const body = (await response.json().catch(() => undefined)) as Partial<Problem> | undefined;
  if (status === 401) return new Refusal(401, 'not-signed-in', 'The sign-in token is missing, wrong or expired.');
  if (body?.code && body.detail) return Refusal.of(body as Problem);
  if (status === 413) return new Refusal(413, 'body-too-large', 'That is too large to send.');
  if (status === 429) return new Refusal(429, 'throttled', 'The server is busy. Try again in a moment.');
  const advice = status < 500 ? 'Check the address.' : 'Try again in a moment.';
  return new Refusal(503, 'unavailable', `${server} answered ${status}. ${advice}`);
}

/**
 * The HTTP API, for the console and the command line. A path is under `/api/v1`, unless it starts with `/api/` or
 * `/embedded/`. Whatever goes wrong is thrown as a `Refusal`, even with no network.
 */
export class ApiClient {
  constructor(
    /** Empty in the console, which calls the server that it came from. */
    readonly url: string,
    public credentials?: string | Credentials,
    private readonly defaults: RequestOptions = {},
  ) {}

  private unreachable({ cause, message }: Error): never {
    const detail = this.url
      ? `Could not reach ${this.url}: ${cause instanceof Error ? cause.message : message}`
      : 'The server cannot be reached. Check the network, then try again.';
    throw new Refusal(503, 'offline', detail);
  }

  /** The answer, whatever its status. */
  async fetch(method: string, path: string, body?: unknown, timeoutMs = TIMEOUT_MS): Promise<Response> {
    const token = typeof this.credentials === 'object' ? await this.credentials.token() : this.credentials;
    return fetch(`${this.url.replace(/\/$/, '')}${/^\/(api|embedded)\//.test(path) ? '' : '/api/v1'}${path}`, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
      },
      body: body === undefined ? undefined : JSON.stringify(body),
      signal: AbortSignal.timeout(timeoutMs),
    }).catch((error) => this.unreachable(error));
  }

  /** A successful answer, for a body that is not JSON. */
  async request(method: string, path: string, body?: unknown, options?: RequestOptions): Promise<Response> {
    const { timeoutMs, retries = RETRIES } = { ...this.defaults, ...options };
    const signIn = typeof this.credentials === 'object' ? this.credentials : undefined;
    for (let tries = 0; ; tries += 1) {
      let response = await this.fetch(method, path, body, timeoutMs);
      if (response.status === 401 && (await signIn?.renew()))
        response = await this.fetch(method, path, body, timeoutMs);
      if (response.ok || response.status === 401) signIn?.onAnswer?.(response.ok);
      if (response.ok) return response;
      const refusal = await refusalOf(response, this.url || 'The server');
      if (tries >= retries || ![429, 503].includes(response.status)) throw refusal;
      await new Promise((resolve) => setTimeout(resolve, 500 * 2 ** tries));
    }
  }

  async json<Answer>(method: string, path: string, body?: unknown, options?: RequestOptions): Promise<Answer> {
    const response = await this.request(method, path, body, options);
    return response.json().catch((error) => this.unreachable(error)) as Promise<Answer>;
  }

  get<Answer>(path: string, options?: RequestOptions): Promise<Answer> {
    return this.json('GET', path, undefined, options);
  }

  post<Answer>(path: string, body: unknown = {}): Promise<Answer> {
    return this.json('POST', path, body);
  }

  put<Answer>(path: string, body: unknown): Promise<Answer> {
    return this.json('PUT', path, body);
  }

  /** Every item of a paged list. */
  async list<Item>(path: string, options?: RequestOptions): Promise<Item[]> {
    const all: Item[] = [];
    const first = `${path}${path.includes('?') ? '&' : '?'}limit=500`;
    for (let next: string | undefined = first; next; ) {
      const { items, nextCursor }: { items: Item[]; nextCursor?: string } = await this.get(next, options);
      all.push(...items);
      next = nextCursor && `${first}&cursor=${encodeURIComponent(nextCursor)}`;
    }
    return all;
  }

  send(downtimeId: string, command: CommandDraft & { id?: string }): Promise<Applied> {
    return this.post(`/downtimes/${downtimeId}/commands`, withId(command));
  }

  async sendBatch(downtimeId: string, drafts: readonly (CommandDraft & { id?: string })[]): Promise<Result[]> {
    const commands = drafts.map(withId);
    return (await this.post<{ results: Result[] }>(`/downtimes/${downtimeId}/command-batches`, { commands })).results;
  }
}
