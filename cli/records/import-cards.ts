import { countsOf, prepareCards } from '../../client/import-cards.ts';
import { counted } from '../../functions/domain/counting.ts';
import { chooseDowntime } from '../remote.ts';
import { comingDowntime } from './coming-downtime.ts';
import type { Importer, ImportFlags, Preview } from './import.ts';
import { connectOnce, prepareFile, previewOf } from './import-sheet.ts';
import { firstOf } from './terminal.ts';

async function previewCards(path: string, flags: ImportFlags, kind: 'cards' | 'active'): Promise<Preview> {
  const api = await connectOnce(flags, 'supervisor');
  const downtime = await (kind === 'active' ? comingDowntime(api, flags) : chooseDowntime(api, flags, 'latest'));
  const prepared = await prepareFile(path, flags, downtime.id, (source) => prepareCards(api, source, kind));
  const { plan, reading } = prepared;
  const counts = countsOf(plan);
  const flagged = plan.cards.flatMap((card) => card.flags.map(({ message }) => message));
  return previewOf(prepared, { downtimeId: downtime.id, ...counts, joining: plan.joining, cards: plan.cards }, [
    `${counted(reading.rows, 'row')} for ${downtime.drill ? 'drill' : 'downtime'} ${downtime.id}: ${counted(counts.new, 'new card')}, ${counts.merged} merged with a card that is there, ${counts.unchanged} unchanged.`,
    ...(counts.open > 0 ? [`Unfinished, and so on the board: ${counted(counts.open, 'card')}.`] : []),
    ...(flagged.length > 0 ? ['For the review list:', ...firstOf(flagged)] : []),
  ]);
}

export const importCards: Importer = (path, flags) => previewCards(path, flags, 'cards');
export const importActiveIncidents: Importer = (path, flags) => previewCards(path, flags, 'active');
