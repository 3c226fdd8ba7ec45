import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  { path: '/a/:token', title: 'Answer the page', roles: 'public', load: () => import('./answer-page.tsx') },
];
