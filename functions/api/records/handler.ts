import { httpHandler } from '../http/handler.ts';
import { recordRoutes } from './routes.ts';

export const handler = httpHandler(recordRoutes);
