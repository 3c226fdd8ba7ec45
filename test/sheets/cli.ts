import { execFile } from 'node:child_process';
import { distPath } from '../../infra/paths.ts';

/** Runs the built command line. */
export function caddown(...args: string[]): Promise<{ code: number; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    execFile(process.execPath, [distPath('cli.js'), ...args], (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}
