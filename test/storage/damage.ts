import { closeSync, openSync, readdirSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../../infra/embedded/services/faults.ts';

export const PAGE = 4096;

/** Every 4 KB page of the files that LevelDB reads. */
export function pagesOf(dataDir: string, named = /\.ldb$|\.log$|^MANIFEST|^CURRENT/) {
  const table = join(dataDir, 'table');
  return readdirSync(table)
    .filter((name) => named.test(name))
    .flatMap((name) => {
      const { size } = statSync(join(table, name));
      return Array.from({ length: Math.ceil(size / PAGE) }, (_, page) => ({
        name,
        page,
        bytes: Math.min(PAGE, size - page * PAGE),
      }));
    });
}

export function damage(dataDir: string, { name, page, bytes }, kind: 'zeros' | 'noise') {
  const random = seededRandom(page + 1);
  const file = openSync(join(dataDir, 'table', name), 'r+');
  const fill = Uint8Array.from({ length: bytes }, () => (kind === 'zeros' ? 0 : random() * 256));
  writeSync(file, fill, 0, bytes, page * PAGE);
  closeSync(file);
}
