import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('The caddown package has no package.json.');
  return findRoot(dirname(folder));
}

// Found by looking, since this file runs both from the source tree and from inside the bundled command.
const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A path in the checkout or the installed package, which holds `dist` and `examples`. */
export const packagePath = (...parts: string[]): string => join(root, ...parts);

export const distPath = (...parts: string[]): string => packagePath('dist', ...parts);
