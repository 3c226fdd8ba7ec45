import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  {
    path: '/flags',
    title: 'Review list',
    roles: DISPATCHERS,
    nav: { order: 40, more: true },
    load: () => import('./flags.tsx'),
  },
];
