import { signal } from '@preact/signals';
import { ApiClient, type RequestOptions } from '../../client/api-client.ts';
import { type Problem, Refusal } from '../../functions/domain/problem.ts';

/** It has no credentials on a public page. It sends once: the queue does its own sending again. */
export const client = new ApiClient('', undefined, { retries: 0, timeoutMs: 30_000 });

/** The server has turned the sign-in down. */
export const signInExpired = signal(false);

interface ApiOptions extends RequestOptions {
  /** GET, or POST if there is a body. */
  method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
  body?: unknown;
}

export const api = <Answer>(path: string, { method, body, ...options }: ApiOptions = {}): Promise<Answer> =>
  client.json(method ?? (body === undefined ? 'GET' : 'POST'), path, body, options);

export const apiList = client.list.bind(client);

/** Whatever was thrown, as something to show. */
export const problemOf = (error: unknown): Problem =>
  error instanceof Refusal
    ? error.problem
    : new Refusal(500, 'console', `Something went wrong in this page: ${String(error)}`).problem;

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
