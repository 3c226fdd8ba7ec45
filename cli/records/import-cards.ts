import { countsOf, planImport, readCopy, sendImport } from '../../client/import-cards.ts';
import type { User } from '../../functions/domain/access/roles.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { counted } from '../../functions/domain/counting.ts';
import { readActiveIncidents, readCalls } from '../../functions/files/sheets/calls.ts';
import { chooseDowntime, connect } from '../remote.ts';
import { comingDowntime } from './coming-downtime.ts';
import type { Importer, ImportFlags, Preview } from './import.ts';
import { readingOptions, readSheetFile } from './sheet-file.ts';
import { firstOf } from './terminal.ts';

async function previewCards(path: string, flags: ImportFlags, active: boolean): Promise<Preview> {
  const api = await connect(flags);
  const downtime = await (active ? comingDowntime(api, flags) : chooseDowntime(api, flags, 'latest'));
  const [user, { agency }, copy] = await Promise.all([
    api.get<User>('/me'),
    api.get<{ agency: Agency }>('/agency'),
    readCopy(api, downtime.id),
  ]);
  const options = readingOptions(flags, { ...agency, zone: downtime.zone });
  const { sheet, plan } = await readSheetFile(path, async (bytes) => {
    const sheet = await (active
      ? readActiveIncidents(bytes, { ...options, now: copy.now })
      : readCalls(bytes, options));
    return { sheet, plan: planImport(copy, sheet.cards, user, agency) };
  });
  const counts = countsOf(plan);
  const flagged = plan.cards.flatMap((card) => card.flags.map(({ message }) => message));
  const notices = [...sheet.notices, ...plan.notices];
  return {
    notices,
    facts: {
      downtimeId: downtime.id,
      rows: sheet.rows,
      columns: sheet.columns,
      ...counts,
      joining: plan.joining,
      cards: plan.cards,
    },
    lines: [
      `${counted(sheet.rows, 'row')} for ${downtime.drill ? 'drill' : 'downtime'} ${downtime.id}: ${counted(counts.new, 'new card')}, ${counts.merged} merged with a card that is there, ${counts.unchanged} unchanged.`,
      ...(counts.open > 0 ? [`Unfinished, and so on the board: ${counted(counts.open, 'card')}.`] : []),
      ...(plan.joining.length > 0 ? [`Joining the lineup: ${plan.joining.join(', ')}.`] : []),
      ...(flagged.length > 0 ? ['For the review list:', ...firstOf(flagged)] : []),
    ],
    apply: plan.commands.length > 0 ? () => sendImport(api, downtime.id, plan.commands) : undefined,
  };
}

export const importCards: Importer = (path, flags) => previewCards(path, flags, false);
export const importActiveIncidents: Importer = (path, flags) => previewCards(path, flags, true);
