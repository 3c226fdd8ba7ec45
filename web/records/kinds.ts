import type { Source } from '../../client/import-sheet.ts';
import { ADMINS, DISPATCHERS, type Role } from '../../functions/domain/access/roles.ts';
import { CALLS } from '../../functions/files/sheets/call-layout.ts';
import { LINEUP } from '../../functions/files/sheets/lineup.ts';
import { ROSTER } from '../../functions/files/sheets/roster-row.ts';
import type { Preview } from './preview.ts';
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
  /** Those to show even when the sheet seems to lack them. */
  needs: readonly string[];
  has?: 'times' | 'units';
  preview(source: Source): Promise<Preview>;
}

const calls = {
  roles: DISPATCHERS,
  columns: Object.keys(CALLS.columns),
  needs: ['runNumber', 'received'],
  has: 'times',
} as const;

const lineup = {
  hint: 'One row for each unit: its call sign and, if you have them, its type, ALS or BLS, station, status and crew.',
  columns: Object.keys(LINEUP.columns),
  needs: ['unit'],
  has: 'units',
  preview: previewLineup,
} as const;

export const KINDS: readonly Kind[] = [
  {
    ...calls,
    value: 'cards',
    label: 'Cards from paper or another site',
    hint: "One row for each unit's response or each incident, with at least the time received.",
    into: 'any',
    preview: (source) => previewCards(source, 'cards'),
  },
  {
    ...calls,
    value: 'active',
    label: "CAD's active incidents",
    hint: 'One row for each incident or unit, with at least the CAD number. The calls go on the board.',
    into: 'unfinished',
    preview: (source) => previewCards(source, 'active'),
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
    needs: ['name', 'phone'],
    preview: previewRoster,
  },
];
