import { ADMINS, DISPATCHERS, SUPERVISORS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  {
    path: '/import',
    title: 'Import',
    roles: [...DISPATCHERS, ...ADMINS],
    nav: { order: 74, more: true },
    load: () => import('./import-page.tsx'),
  },
  {
    path: '/export',
    title: 'Export and archive',
    roles: [...SUPERVISORS, ...ADMINS],
    nav: { order: 75, more: true },
    load: () => import('./export-page.tsx'),
  },
];
