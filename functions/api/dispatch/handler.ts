import { httpHandler } from '../http/handler.ts';
import { floorRoutes } from './floor-routes.ts';

export const handler = httpHandler(floorRoutes, async () => (await import('./view-routes.ts')).viewRoutes);
