import type { Api } from '../../client/api.ts';
import { api, apiList, apiResponse } from '../session/api.ts';

export const client: Api = {
  get: (path) => api(path),
  post: (path, body) => api(path, { body }),
  put: (path, body) => api(path, { method: 'PUT', body }),
  list: (path) => apiList(path),
  text: async (path) => (await apiResponse(path)).text(),
};
