import { smallAgency } from '../paging/small-agency.ts';

/** Tech is on from 07:00 on Mar 13, 2026, then tech2 and then oncall. */
export const CAPTAIN = {
  id: 'captain',
  title: 'Shift captain',
  pattern: '24/48',
  start: '2026-03-13',
  crews: [['tech'], ['tech2'], ['oncall']],
};

/** One branch: whoever is shift captain, and then the deputy. */
export const agencyWith = (schedule = {}, changes = {}) =>
  smallAgency({
    schedules: [{ ...CAPTAIN, ...schedule }],
    tree: [{ id: 'captain', title: 'Shift captain', tiers: [['captain'], ['deputy']] }],
    ...changes,
  });

export const IMPORTED_ONLY = { pattern: undefined, start: undefined, crews: [] };

/** `03-14 07:00`, in New York's summer time. */
export const edt = (text: string) => new Date(`2026-${text.replace(' ', 'T')}:00-04:00`).toISOString();
