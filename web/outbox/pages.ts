import { ADMINS, DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  {
    path: '/outbox',
    title: 'Outbox',
    roles: [...DISPATCHERS, ...ADMINS],
    nav: { order: 90, more: true, embeddedOnly: true },
    load: () => import('./outbox.tsx'),
  },
];
