import type { Api } from '../../client/api.ts';
import type { ApiClient } from '../../client/api-client.ts';

export const apiOf = (client: ApiClient): Api => ({
  get: (path) => client.get(path),
  post: (path, body) => client.post(path, body),
  put: (path, body) => client.put(path, body),
  list: (path) => client.list(path),
  text: async (path) => (await client.request('GET', path)).text(),
});
