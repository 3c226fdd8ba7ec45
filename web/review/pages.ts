import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  {
    path: '/downtimes',
    title: 'Downtimes',
    roles: SUPERVISORS,
    nav: { order: 50 },
    load: () => import('./downtimes-page.tsx'),
  },
  {
    path: '/downtimes/:downtimeId/review',
    title: 'Review',
    roles: SUPERVISORS,
    load: () => import('./review-page.tsx'),
  },
  {
    path: '/actions',
    title: 'Actions',
    roles: SUPERVISORS,
    nav: { order: 55 },
    load: () => import('./actions-page.tsx'),
  },
  { path: '/s/:token', title: 'Survey', roles: 'public', load: () => import('./survey-page.tsx') },
];
