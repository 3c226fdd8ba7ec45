import { httpHandler } from '../http/handler.ts';
import { adminRoutes } from './routes.ts';

export const handler = httpHandler(adminRoutes);
