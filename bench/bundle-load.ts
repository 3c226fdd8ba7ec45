import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { distPath } from '../infra/paths.ts';
import { bundleFunction } from '../scripts/build/bundle.ts';
import { atMost, type Measurement, percentile } from './measurement.ts';

const ROUNDS = 101;

/** Times the import alone, in a new process, as a cold start has it. */
function loadMs(folder: string): number {
  const url = JSON.stringify(pathToFileURL(join(folder, 'index.mjs')));
  const script = `const start = performance.now(); await import(${url}); console.log(String(performance.now() - start));`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', script], { env: {} }));
}

export async function measure(): Promise<Measurement[]> {
  const bare = mkdtempSync(join(tmpdir(), 'caddown-bare-'));
  try {
    await bundleFunction('bench/support/bare-bundle.ts', bare);
    // They take turns, so that a busy moment slows both.
    const rounds = Array.from({ length: ROUNDS }, () => ({
      bare: loadMs(bare),
      api: loadMs(distPath('functions', 'dispatch')),
    }));
    const median = (which: 'api' | 'bare'): number =>
      percentile(
        rounds.map((round) => round[which]),
        50,
      );
    const name = 'Loading the API bundle, against a bare middy, zod and DynamoDB bundle';
    return [atMost(name, median('api') / median('bare'), 1.5, '×')];
  } finally {
    rmSync(bare, { recursive: true, force: true });
  }
}
