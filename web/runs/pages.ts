import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  {
    path: '/runs',
    title: "Crews' runs",
    roles: ['crew', ...DISPATCHERS],
    nav: { order: 70, more: true },
    load: () => import('./runs.tsx'),
  },
];
