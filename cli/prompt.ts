import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';

export const canPrompt = (): boolean => Boolean(process.stdin.isTTY && process.stderr.isTTY);

/** Asks on standard error, so that standard output stays clean for `--json`. */
export function prompt(
  question: string,
  { hidden = false, stopped = 'Stopped before signing in. Nothing was done.' } = {},
): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: hidden ? nowhere : process.stderr, terminal: true });
  if (hidden) process.stderr.write(question);
  return new Promise((resolve, reject) => {
    lines.once('close', () => reject(new Error(stopped)));
    lines.question(question, (answer) => {
      if (hidden) process.stderr.write('\n');
      resolve(answer);
      lines.close();
    });
  });
}
