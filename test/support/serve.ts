import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { devNull } from 'node:os';
import { createInterface } from 'node:readline';
import type { Role } from '../../functions/domain/access/roles.ts';
import { distPath } from '../../infra/paths.ts';

export interface Ready {
  url: string;
  signIn: Record<Role, string>;
  tokens: Record<Role, string>;
}

export interface Served {
  /** The first line of output, which with `--json` is a `Ready`. It fails if the process ends first. */
  ready(): Promise<Ready>;
  output: { stdout: string; stderr: string };
  exited: Promise<number | null>;
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** It inherits nothing by which it could find a real account. */
const SEALED = { AWS_CONFIG_FILE: devNull, AWS_SHARED_CREDENTIALS_FILE: devNull, AWS_EC2_METADATA_DISABLED: 'true' };

/** The built `caddown serve` in a process of its own, on any free port unless told otherwise. */
export function spawnServe(flags: string[], env: Record<string, string> = {}): Served {
  const child = spawn(process.execPath, [distPath('cli.js'), 'serve', '--port', '0', ...flags], {
    env: { ...SEALED, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].on('data', (chunk) => {
      output[name] += chunk;
    });
  }
  const exited = once(child, 'close').then(([code]) => code as number | null);
  const firstLine = once(createInterface(child.stdout), 'line');
  return {
    output,
    exited,
    async ready() {
      const [line] = await Promise.race([firstLine, exited.then(() => [])]);
      if (line === undefined) throw new Error(`serve ended before it was ready: ${output.stderr}`);
      return JSON.parse(line);
    },
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}
