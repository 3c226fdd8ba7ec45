import { ADMINS, SUPERVISORS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  {
    path: '/readiness',
    title: 'Readiness',
    roles: [...SUPERVISORS, ...ADMINS],
    nav: { order: 65 },
    load: () => import('./readiness.tsx'),
  },
  { path: '/t/:token', title: 'Test page', roles: 'public', load: () => import('./test-link.tsx') },
];
