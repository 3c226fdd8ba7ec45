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
  const before = new Map(agency.people.map((person) => [person.id, person]));
  const save = (): Promise<unknown> => inOneGo('roster', () => api.put('/agency', { basedOn: version, agency: next }));
  return {
    reading: sheet,
    apart: listedApart({
      'Changed phone numbers': changed.flatMap(({ person, fields }) =>
        fields
          .filter((field) => field === 'phone' || field === 'landline')
          .map(
            (field) =>
              `${person.name}: ${field === 'landline' ? 'landline ' : ''}${person[field]}, in place of ${before.get(person.id)?.[field] ?? 'none'}`,
          ),
      ),
      'New people': added.map(({ name, phone, landline, email }) =>
        [name, phone, landline, email].filter(Boolean).join(', '),
      ),
    }),
    apply: added.length + changed.length > 0 ? save : undefined,
    remember,
  };
}
