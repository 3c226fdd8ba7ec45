import { httpHandler } from '../http/handler.ts';
import { linkRoutes } from './routes.ts';

export const handler = httpHandler(linkRoutes);
