import { httpHandler } from '../http/handler.ts';
import { dispatchRoutes } from './routes.ts';

export const handler = httpHandler(dispatchRoutes);
