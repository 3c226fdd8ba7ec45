import type { IncomingMessage } from 'node:http';
import { Refusal } from '../../../functions/domain/problem.ts';
import { type Answer, json } from '../http.ts';
import type { Disk } from '../storage/disk.ts';
import { unauthorized } from './api.ts';
import type { News } from './news.ts';
import type { Tokens } from './tokens.ts';

type Handler = (request: IncomingMessage, url: URL) => Promise<Answer>;

/** `GET /embedded/news`, in front of the other embedded routes. */
export function withNews(others: Handler, news: News, tokens: Tokens): Handler {
  return async (request, url) => {
    if (request.method !== 'GET' || url.pathname !== '/embedded/news') return others(request, url);
    if (!(await tokens.claims(request.headers.authorization))) return unauthorized();
    return json(200, await news.after(url.searchParams.get('after')));
  };
}

/** A function knows only that the table refused it. This says why. */
export function namingDiskFailure(api: Handler, disk?: Disk): Handler {
  return async (request, url) => {
    const answer = await api(request, url);
    if (answer.status < 500 || !disk?.failure) return answer;
    const { problem } = new Refusal(503, 'cannot-save', `${disk.failure} Send it again once that is put right.`);
    return json(503, problem, 'application/problem+json');
  };
}
