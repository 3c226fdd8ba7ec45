import type { Route } from '../http/route.ts';
import { auditRoutes } from './audit.ts';
import { exportFile } from './exports.ts';
import { restoreEntries } from './restore.ts';
import { sheetChoiceRoutes } from './sheet-choices.ts';

export const fileRoutes: Route[] = [exportFile, restoreEntries, ...auditRoutes, ...sheetChoiceRoutes];
