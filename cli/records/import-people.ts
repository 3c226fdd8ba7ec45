import { prepareLineup } from '../../client/import-lineup.ts';
import { prepareRoster } from '../../client/import-roster.ts';
import { counted } from '../../functions/domain/counting.ts';
import { comingDowntime } from './coming-downtime.ts';
import type { Importer } from './import.ts';
import { connectOnce, prepareFile, previewOf } from './import-sheet.ts';
import { firstOf } from './terminal.ts';

export const importLineup: Importer = async (path, flags) => {
  const api = await connectOnce(flags, flags.standing ? 'admin' : 'supervisor');
  const downtime = flags.standing
    ? undefined
    : await comingDowntime(api, flags).catch((error: Error) => {
        throw new Error(`${error.message} To change the lineup that every downtime starts from, add --standing.`);
      });
  const prepared = await prepareFile(path, flags, downtime?.id ?? '', (source) => prepareLineup(api, source));
  const { added, changed, unchanged, leaving } = prepared.changes;
  const { units, sidelined } = prepared.reading;
  const where = downtime ? `The lineup of downtime ${downtime.id}` : 'The standing lineup';
  return previewOf(prepared, { downtimeId: downtime?.id, ...prepared.changes, units, sidelined }, [
    `${where}: ${counted(added.length, 'new unit')}, ${changed.length} changed, ${unchanged} unchanged, ${leaving.length} leaving.`,
    ...(changed.length > 0 ? [`  Changed: ${changed.join(', ')}`] : []),
  ]);
};

export const importRoster: Importer = async (path, flags) => {
  const api = await connectOnce(flags, 'admin');
  const prepared = await prepareFile(path, flags, '', (source) => prepareRoster(api, source));
  const { added, changed, unchanged } = prepared.reading;
  const otherChanges = changed.flatMap(({ person, fields }) =>
    fields
      .filter((field) => field !== 'phone' && field !== 'landline')
      .map((field) => `${person.name}: ${field} is now ${person[field]}`),
  );
  return previewOf(prepared, { added, changed, unchanged }, [
    `The roster: ${added.length} new, ${changed.length} changed, ${unchanged} unchanged.`,
    ...firstOf(otherChanges),
  ]);
};
