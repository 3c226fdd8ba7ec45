import type { CommandDraft } from '../functions/domain/downtime/commands.ts';
import type { Result } from '../functions/domain/downtime/execute.ts';
import { problemSchema, Refusal } from '../functions/domain/problem.ts';

export type Applied = Extract<Result, { outcome: 'applied' }>;

/** A little over API Gateway's own 30 s. */
const TIMEOUT_MS = 35_000;
const RETRIES = 3;
const API_PREFIX = '/api/v1';

/** The HTTP API of a running or deployed stack. Paths leave out `/api/v1`. A problem is thrown as a `Refusal`. */
export class ApiClient {
  constructor(
    readonly url: string,
    private readonly token?: string,
  ) {}

  /** The answer, whatever its status. */
  async fetch(method: string, path: string, body?: unknown): Promise<Response> {
    try {
      return await fetch(`${this.url.replace(/\/$/, '')}${API_PREFIX}${path}`, {
        method,
        headers: {
          ...(this.token && { authorization: `Bearer ${this.token}` }),
          ...(body !== undefined && { 'content-type': 'application/json' }),
        },
        body: body === undefined ? undefined : JSON.stringify(body),
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
    } catch (error) {
      const { cause, message } = error as Error;
      throw new Error(`Could not reach ${this.url}: ${cause instanceof Error ? cause.message : message}`);
    }
  }

  /** Sends again when told to wait, which is safe because commands carry ids. */
  async request(method: string, path: string, body?: unknown, retries = RETRIES): Promise<Response> {
    const response = await this.fetch(method, path, body);
    if (response.ok) return response;
    const problem = problemSchema.safeParse(await response.json().catch(() => undefined));
    if (retries > 0 && [429, 503].includes(response.status)) {
      await new Promise((resolve) => setTimeout(resolve, 500 * 2 ** (RETRIES - retries)));
      return this.request(method, path, body, retries - 1);
    }
    if (problem.success) throw Refusal.of(problem.data);
    if (response.status === 401) throw new Refusal(401, 'not-signed-in', 'The token is missing, wrong or expired.');
    throw new Error(`${this.url} answered ${response.status} ${response.statusText} to ${method} ${path}.`);
  }

  async get<Answer>(path: string): Promise<Answer> {
    return (await this.request('GET', path)).json() as Promise<Answer>;
  }

  async post<Answer>(path: string, body: unknown = {}): Promise<Answer> {
    return (await this.request('POST', path, body)).json() as Promise<Answer>;
  }

  async put<Answer>(path: string, body: unknown): Promise<Answer> {
    return (await this.request('PUT', path, body)).json() as Promise<Answer>;
  }

  /** Every item of a paged list. */
  async list<Item>(path: string): Promise<Item[]> {
    const all: Item[] = [];
    const first = `${path}${path.includes('?') ? '&' : '?'}limit=500`;
    for (let next: string | undefined = first; next; ) {
      const { items, nextCursor }: { items: Item[]; nextCursor?: string } = await this.get(next);
      all.push(...items);
      next = nextCursor && `${first}&cursor=${encodeURIComponent(nextCursor)}`;
    }
    return all;
  }

  send(downtimeId: string, command: CommandDraft & { id?: string }): Promise<Applied> {
    return this.post(`/downtimes/${downtimeId}/commands`, { id: crypto.randomUUID(), ...command });
  }

  async sendBatch(downtimeId: string, drafts: readonly (CommandDraft & { id?: string })[]): Promise<Result[]> {
    const commands = drafts.map((command) => ({ id: crypto.randomUUID(), ...command }));
    return (await this.post<{ results: Result[] }>(`/downtimes/${downtimeId}/command-batches`, { commands })).results;
  }
}
