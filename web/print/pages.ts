import { ADMINS, DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

/** The go-kit holds no patient details, and an admin is the one who keeps it up to date. */
const KIT_KEEPERS = [...DISPATCHERS, ...ADMINS];

export const pages: PageEntry[] = [
  {
    path: '/print',
    title: 'Print',
    roles: KIT_KEEPERS,
    nav: { order: 72, more: true },
    load: () => import('./print-index.tsx'),
  },
  { path: '/print/go-kit', title: 'Go-kit', roles: KIT_KEEPERS, load: () => import('./go-kit-page.tsx') },
  { path: '/print/:layout/:cardId?', title: 'Print', roles: DISPATCHERS, load: () => import('./layout-page.tsx') },
];
