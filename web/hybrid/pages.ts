import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  {
    path: '/hybrid',
    title: 'Back to CAD',
    roles: DISPATCHERS,
    nav: { order: 30, phases: ['hybrid', 'review', 'closed', 'cancelled'] },
    load: () => import('./hybrid.tsx'),
  },
];
