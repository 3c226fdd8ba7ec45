import { statSync } from 'node:fs';
import { openArchive, requireArchiveSize } from '../../client/archive.ts';
import { planRestore, type Restoration, restore, restoreNotices } from '../../client/restore.ts';
import { counted } from '../../functions/domain/counting.ts';
import { readNamedFile } from '../agency-file.ts';
import { connect } from '../remote.ts';
import type { Importer } from './import.ts';

function lineOf({ downtimeId, drill, cards, outcome, entriesAdded }: Restoration): string {
  const words = {
    new: 'new here',
    extended: `longer than the copy here, by ${entriesAdded} of its log's entries`,
    held: 'here already',
  };
  return `${drill ? 'Drill' : 'Downtime'} ${downtimeId}, ${counted(cards, 'card')}: ${words[outcome]}.`;
}

export const importArchive: Importer = async (path, flags) => {
  requireArchiveSize(statSync(path, { throwIfNoEntry: false })?.size ?? 0);
  const logs = openArchive(readNamedFile(path));
  const api = await connect(flags, 'commander');
  const downtimes = await planRestore(api, logs);
  return {
    notices: restoreNotices(downtimes),
    facts: { downtimes },
    lines: downtimes.map(lineOf),
    apply: downtimes.some(({ outcome }) => outcome !== 'held') ? () => restore(api, logs, downtimes) : undefined,
  };
};
