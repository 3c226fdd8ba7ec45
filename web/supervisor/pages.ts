import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  {
    path: '/supervisor',
    title: 'Supervisor',
    roles: DISPATCHERS,
    nav: { order: 20 },
    load: () => import('./supervisor.tsx'),
  },
];
