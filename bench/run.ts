import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { packagePath } from '../infra/paths.ts';
import type { Measurement } from './measurement.ts';

const NOT_BENCHMARKS = ['run.ts', 'measurement.ts'];

const all = readdirSync(packagePath('bench'))
  .filter((file) => file.endsWith('.ts') && !NOT_BENCHMARKS.includes(file))
  .map((file) => file.replace(/\.ts$/, ''));

async function report(name: string): Promise<void> {
  const { measure }: { measure(): Promise<Measurement[]> } = await import(`./${name}.ts`);
  for (const { measure: what, value, unit, target, met } of await measure()) {
    const figure = `${Number(value.toPrecision(3))}${unit === '×' ? '' : ' '}${unit}`;
    console.log(`${met ? 'met   ' : 'MISSED'}  ${figure.padStart(10)}  ${what} (${target})`);
    if (!met) process.exitCode = 1;
  }
}

const named = process.argv.slice(2);
const unknown = named.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark ${unknown.join(' or ')}. There are: ${all.join(', ')}.`);
  process.exitCode = 2;
} else if (named.length === 1) {
  await report(named[0] as string);
} else {
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
  // Each in a process of its own, so that one's garbage is not collected on another's time.
  for (const name of named.length > 0 ? named : all) {
    try {
      execFileSync(process.execPath, [...process.execArgv, packagePath('bench', 'run.ts'), name], { stdio: 'inherit' });
    } catch {
      process.exitCode = 1;
    }
  }
}
