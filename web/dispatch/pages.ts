import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  { path: '/dispatch', title: 'Dispatch', roles: DISPATCHERS, nav: { order: 10 }, load: () => import('./board.tsx') },
];
