import { signal } from '@preact/signals';
import { type Problem, Refusal } from '../../functions/domain/problem.ts';

export interface ApiOptions {
  /** GET, or POST if there is a body. */
  method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
  body?: unknown;
  timeoutMs?: number;
}

interface Credentials {
  token(): Promise<string | undefined>;
  /** Resolves to true if there is now another token to try. */
  renew(): Promise<boolean>;
}

/** Public pages never set these. */
let credentials: Credentials | undefined;

export function setCredentials(given: Credentials): void {
  credentials = given;
}

/** The server has turned the sign-in down. */
export const signInExpired = signal(false);

const offline = (): Refusal =>
  new Refusal(503, 'offline', 'The server cannot be reached. Check the network, then try again.');

/** Whatever was thrown, as something to show. */
export const problemOf = (error: unknown): Problem =>
  error instanceof Refusal
    ? error.problem
    : new Refusal(500, 'console', `Something went wrong in this page: ${String(error)}`).problem;

/** The gateway and proxies answer in shapes of their own. */
async function refusalOf(response: Response): Promise<Refusal> {
  const body: Partial<Problem> | undefined = await response.json().catch(() => undefined);
  if (response.status === 401) return new Refusal(401, 'not-signed-in', 'Your sign-in has expired. Sign in again.');
  if (body?.code && body.detail) return Refusal.of(body as Problem);
  if (response.status === 413) return new Refusal(413, 'body-too-large', 'That is too large to send.');
  if (response.status === 429) return new Refusal(429, 'throttled', 'The server is busy. Try again in a moment.');
  return new Refusal(503, 'unavailable', `The server answered ${response.status}. Try again in a moment.`);
}

async function attempt(path: string, { method, body, timeoutMs = 30_000 }: ApiOptions): Promise<Response> {
  const token = await credentials?.token();
  return fetch(/^\/(api|embedded)\//.test(path) ? path : `/api/v1${path}`, {
    method: method ?? (body === undefined ? 'GET' : 'POST'),
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body !== undefined && { 'content-type': 'application/json' }),
    },
    body: body === undefined ? undefined : JSON.stringify(body),
    signal: AbortSignal.timeout(timeoutMs),
  }).catch(() => Promise.reject(offline()));
}

/** A successful response, for a body that is not JSON. Anything else throws a `Refusal`. */
export async function apiResponse(path: string, options: ApiOptions = {}): Promise<Response> {
  let response = await attempt(path, options);
  if (response.status === 401 && (await credentials?.renew())) response = await attempt(path, options);
  if (response.ok || response.status === 401) signInExpired.value = !response.ok;
  if (!response.ok) throw await refusalOf(response);
  return response;
}

/** `path` is under /api/v1, unless it starts with /api/ or /embedded/. Throws a `Refusal`, even with no network. */
export async function api<Reply>(path: string, options: ApiOptions = {}): Promise<Reply> {
  const response = await apiResponse(path, options);
  return response.json().catch(() => Promise.reject(offline()));
}

/** Every item of a paged list. */
export async function apiList<Item>(path: string, options: ApiOptions = {}): Promise<Item[]> {
  const all: Item[] = [];
  for (let query = ''; ; ) {
    const { items, nextCursor } = await api<{ items: Item[]; nextCursor?: string }>(path + query, options);
    all.push(...items);
    if (!nextCursor) return all;
    query = `${path.includes('?') ? '&' : '?'}cursor=${encodeURIComponent(nextCursor)}`;
  }
}

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
