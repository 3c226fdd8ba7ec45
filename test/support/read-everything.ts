import { allRoutes } from '../../functions/api/routes.ts';
import { LOG_FILE, WRITTEN_FILES } from '../../functions/files/exports/names.ts';
import type { TestStack } from './stack.ts';

/**
 * What a role gets from every route that reads, and from the outbox. It follows each personal link that it comes
 * across, as its user could.
 */
export async function readEverything(stack: TestStack, role: string, downtimeId: string, cardIds: string[]) {
  const answers: { path: string; status: number; text: string }[] = [];
  async function read(path: string) {
    const response = await stack.api[role].fetch('GET', path);
    answers.push({ path, status: response.status, text: await response.text() });
    return answers.at(-1).text;
  }
  const outbox = await read('/embedded/outbox?limit=10000');
  const tokensFor = (path: string) => {
    const sort = path.includes('/surveys/') ? 's' : path.includes('/pages/') ? 'a' : 't';
    // A person's text and email lead to the same page.
    const bodies = (JSON.parse(outbox).messages ?? []).filter(({ channel }) => channel === 'email').slice(0, 20);
    return bodies.flatMap(({ body }) => body.match(`/${sort}/(\\w+)`)?.[1] ?? []);
  };
  const values = { downtimeId: [downtimeId], cardId: cardIds, file: [...WRITTEN_FILES, LOG_FILE] };
  const pathsOf = (path: string): string[] => {
    const [whole, name] = /\{(\w+)\}/.exec(path) ?? [];
    if (!name) return [path];
    const all = name === 'token' ? tokensFor(path) : (values[name] ?? ['1']);
    return all.flatMap((value) => pathsOf(path.replace(whole, value)));
  };
  for (const { method, path, operationId } of allRoutes) {
    if (method === 'GET' && !/OpenApi|callHeartbeat/.test(operationId)) await Promise.all(pathsOf(path).map(read));
  }
  await read(`/downtimes/${downtimeId}/runs?unitId=M1`);
  return answers;
}
