import type { Agency } from '../functions/domain/agency/schema.ts';
import { validateAgency } from '../functions/domain/agency/validate.ts';
import { type Roster, readRoster } from '../functions/files/sheets/roster.ts';
import type { ApiClient } from './api-client.ts';
import { inOneGo, listedApart, type Prepared, readAsRemembered, type Source } from './import-sheet.ts';

export async function prepareRoster(
  api: ApiClient,
  { bytes, choices }: Source,
): Promise<Prepared & { reading: Roster }> {
  const { version, agency } = await api.get<{ version: number; agency: Agency }>('/agency');
  const { sheet, remember } = await readAsRemembered(api, 'roster', choices, (options) =>
    readRoster(bytes, { ...options, matches: choices.matches }, agency),
  );
  const { people, added, changed } = sheet;
  const next = validateAgency({ ...agency, people });
  const oldPhones = new Map(agency.people.map(({ id, phone }) => [id, phone]));
  const save = (): Promise<unknown> => inOneGo('roster', () => api.put('/agency', { basedOn: version, agency: next }));
  return {
    reading: sheet,
    apart: listedApart({
      'Changed phone numbers': changed
        .filter(({ fields }) => fields.includes('phone'))
        .map(({ person: { id, name, phone } }) => `${name}: ${phone}, in place of ${oldPhones.get(id) ?? 'none'}`),
      'New people': added.map(({ name, phone, email }) => [name, phone, email].filter(Boolean).join(', ')),
    }),
    apply: added.length + changed.length > 0 ? save : undefined,
    remember,
  };
}
