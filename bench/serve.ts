import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { distPath } from '../infra/paths.ts';
import { atMost, type Measurement, millisecondsOf, percentile } from './measurement.ts';

const STARTS = 5;

/** From starting the process to its line of sign-in links, each time with a new data directory. */
async function startMs(): Promise<number> {
  const data = mkdtempSync(join(tmpdir(), 'caddown-bench-'));
  const args = [distPath('cli.js'), 'serve', '--port', '0', '--data', data, '--json'];
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  try {
    return await millisecondsOf(() => once(server.stdout, 'data', { signal: AbortSignal.timeout(60_000) }));
  } finally {
    server.kill();
    await exited;
    rmSync(data, { recursive: true, force: true });
  }
}

export async function measure(): Promise<Measurement[]> {
  const times: number[] = [];
  for (let start = 0; start < STARTS; start += 1) times.push(await startMs());
  return [atMost('`caddown serve` ready, once built', percentile(times, 50) / 1000, 3, 's')];
}
