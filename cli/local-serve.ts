import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';

export const DEFAULT_DATA_DIR = '.caddown';

/** While it runs, `serve` keeps its `--json` line in this file in its data directory. */
export const SERVE_FILE = 'serve.json';

const serveSchema = z.object({ url: z.url(), tokens: z.record(z.string(), z.string()) });

export async function findLocalServe(dataDir = DEFAULT_DATA_DIR): Promise<z.infer<typeof serveSchema> | undefined> {
  const file = join(dataDir, SERVE_FILE);
  try {
    return serveSchema.parse(JSON.parse(await readFile(file, 'utf8')));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new Error(`Could not read ${file} (${code ?? 'it is damaged'}). Give --url and --token instead.`);
  }
}
