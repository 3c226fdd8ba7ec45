import { ADMINS, DISPATCHERS } from '../../functions/domain/access/roles.ts';
import { agency } from '../session/session.ts';
import type { PageEntry } from '../shell/page.ts';

export const pages: PageEntry[] = [
  {
    path: '/on-call',
    title: 'On call',
    roles: [...DISPATCHERS, ...ADMINS],
    nav: { order: 62, more: true, setUp: () => !!agency.value?.schedules?.length },
    load: () => import('./on-call.tsx'),
  },
];
