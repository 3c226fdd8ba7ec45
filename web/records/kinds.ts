import { ADMINS, DISPATCHERS, type Role } from '../../functions/domain/access/roles.ts';
import { MAIN_COLUMNS } from '../../functions/files/sheets/call-layout.ts';
import { LINEUP } from '../../functions/files/sheets/lineup.ts';
import { ROSTER } from '../../functions/files/sheets/roster.ts';
import type { Preview, Source } from './preview.ts';
import { previewCards } from './preview-cards.tsx';
import { previewLineup, previewRoster } from './preview-people.tsx';

export interface Kind {
  value: string;
  label: string;
  /** What the sheet should hold. */
  hint: string;
  roles: readonly Role[];
  /** Which downtimes it can go into. */
  into: 'any' | 'unfinished' | 'agency';
  columns: readonly string[];
  has?: 'times' | 'units';
  preview(source: Source): Promise<Preview>;
}

const calls = { roles: DISPATCHERS, columns: MAIN_COLUMNS, has: 'times' } as const;

const lineup = {
  hint: 'One row for each unit: its call sign and, if you have them, its type, ALS or BLS, station and crew.',
  columns: Object.keys(LINEUP.columns),
  has: 'units',
  preview: previewLineup,
} as const;

export const KINDS: readonly Kind[] = [
  {
    ...calls,
    value: 'cards',
    label: 'Cards from paper or another site',
    hint: "One row for each unit's response, with at least the run number and the time received.",
    into: 'any',
    preview: (source) => previewCards(source, false),
  },
  {
    ...calls,
    value: 'active',
    label: "CAD's active incidents",
    hint: 'One row for each incident or unit, with at least the CAD number. The calls go on the board.',
    into: 'unfinished',
    preview: (source) => previewCards(source, true),
  },
  { ...lineup, value: 'lineup', label: 'The daily lineup', roles: DISPATCHERS, into: 'unfinished' },
  { ...lineup, value: 'standing', label: 'The lineup that every downtime starts from', roles: ADMINS, into: 'agency' },
  {
    value: 'roster',
    label: 'The contact roster',
    hint: 'One row for each person: a name, and a mobile number or an email address.',
    roles: ADMINS,
    into: 'agency',
    columns: Object.keys(ROSTER.columns),
    preview: previewRoster,
  },
];
