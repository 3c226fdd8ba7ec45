import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, describe, expect, it } from 'vitest';
import { BUNDLES } from '../../infra/bundles.ts';
import { readBlueprint } from '../../infra/embedded/blueprint.ts';
import { distPath } from '../../infra/paths.ts';

// Away from the checkout, a package that was left out of a bundle cannot be found in node_modules.
const copies = mkdtempSync(join(tmpdir(), 'caddown-bundles-'));
afterAll(() => rmSync(copies, { recursive: true, force: true }));

const { functions } = readBlueprint();

/** The lazy parts are loaded too, or a fault in one would wait for the first request that needs it. */
const LOAD = `
  import { readdirSync } from 'node:fs';
  const { handler } = await import('./index.mjs');
  for (const file of readdirSync('.')) await import('./' + file);
  console.log(typeof handler);`;

const sourceOf = (bundle) =>
  readdirSync(distPath('functions', bundle))
    .map((file) => readFileSync(distPath('functions', bundle, file), 'utf8'))
    .join('\n');

describe.each(Object.keys(BUNDLES))('the %s bundle', (bundle) => {
  it('loads with only the environment that the template gives it', async () => {
    const cwd = join(copies, bundle);
    cpSync(distPath('functions', bundle), cwd, { recursive: true });
    const env = functions.find((each) => each.bundle === bundle).environment;
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', LOAD], { cwd, env });
    expect(stdout).toBe('function\n');
  });

  it("leaves out zod's translations, which one use of `z.core` as a value would bring in", () => {
    expect(/Entrada inv/.test(sourceOf(bundle))).toBe(false);
  });
});
