import { ADMINS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  {
    path: '/admin/:section?',
    title: 'Admin',
    roles: ADMINS,
    nav: { order: 60, href: '/admin' },
    load: () => import('./admin.tsx'),
  },
];
