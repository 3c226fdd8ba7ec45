import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../infra/paths.ts';

/** Paths are relative to the package. */
export interface Step {
  name: string;
  output: string;
  /** Builds the output, and gives the files and folders that it was made from. */
  run(): Promise<string[]>;
}

interface Stamp {
  inputs: string[];
  hash: string;
}

const STAMPS = packagePath('dist', '.stamps');
const INPUTS_OF_EVERY_STEP = [
  'package-lock.json',
  'tsconfig.json',
  'scripts/build/steps.ts',
  'scripts/build/bundle.ts',
];

function filesIn(path: string): string[] {
  const stats = statSync(packagePath(path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(packagePath(path))
    .filter((name) => name !== 'node_modules')
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

function hashOf(files: string[]): string {
  const hash = createHash('sha256');
  for (const file of files) hash.update(`${file}\0`).update(readFileSync(packagePath(file)));
  return hash.digest('hex');
}

/** Runs the step, unless nothing that it read last time has changed. */
export async function runStep({ name, output, run }: Step): Promise<void> {
  const stampFile = join(STAMPS, `${name}.json`);
  if (existsSync(stampFile) && existsSync(packagePath(output))) {
    const { inputs, hash }: Stamp = JSON.parse(readFileSync(stampFile, 'utf8'));
    if (hash === hashOf(inputs.flatMap(filesIn))) return;
  }
  rmSync(stampFile, { force: true });
  const startedAt = Date.now();
  const inputs = [...INPUTS_OF_EVERY_STEP, ...(await run())];
  console.error(`Built ${output} in ${((Date.now() - startedAt) / 1000).toFixed(1)} s`);
  const files = inputs.flatMap(filesIn);
  // A file that was saved meanwhile may have been read in its old form.
  if (files.some((file) => Math.floor(statSync(packagePath(file)).mtimeMs) > startedAt)) return;
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stampFile, JSON.stringify({ inputs, hash: hashOf(files) } satisfies Stamp));
}
