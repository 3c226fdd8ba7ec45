import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { distPath } from '../infra/paths.ts';
import { bundleFunction } from '../scripts/build/bundle.ts';

const ROUNDS = 21;
const TARGET = 1.5;

/** Times the import alone, in a new process, as a cold start has it. */
function loadMs(folder: string): number {
  const url = JSON.stringify(pathToFileURL(join(folder, 'index.mjs')));
  const script = `const start = performance.now(); await import(${url}); console.log(String(performance.now() - start));`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', script], { env: {} }));
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export async function measure(): Promise<
  { measure: string; value: number; unit: string; target: string; met: boolean }[]
> {
  const bare = mkdtempSync(join(tmpdir(), 'caddown-bare-'));
  try {
    await bundleFunction('bench/support/bare-bundle.ts', bare);
    // They take turns, so that a busy moment slows both.
    const rounds = Array.from({ length: ROUNDS }, () => ({
      bare: loadMs(bare),
      api: loadMs(distPath('functions', 'dispatch')),
    }));
    const value = median(rounds.map(({ api }) => api)) / median(rounds.map(({ bare }) => bare));
    return [
      {
        measure: 'Loading the API bundle, against a bare middy, zod and DynamoDB bundle',
        value,
        unit: '×',
        target: `at most ${TARGET}×`,
        met: value <= TARGET,
      },
    ];
  } finally {
    rmSync(bare, { recursive: true, force: true });
  }
}
