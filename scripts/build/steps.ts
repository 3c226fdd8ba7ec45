import { execFile } from 'node:child_process';
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { BUNDLES } from '../../infra/bundles.ts';
import { arnOf } from '../../infra/embedded/intrinsics.ts';
import { distPath, packagePath } from '../../infra/paths.ts';
import { bundle, bundleFunction, REQUIRE_BANNER } from './bundle.ts';
import type { Step } from './step.ts';

const readJson = (file: string): Record<string, object> => JSON.parse(readFileSync(packagePath(file), 'utf8'));

async function runNode(args: string[], env: NodeJS.ProcessEnv = {}): Promise<string> {
  const options = { cwd: packagePath(), env: { ...process.env, ...env } };
  return (await promisify(execFile)(process.execPath, args, options)).stdout;
}

/** The project's files that a module imports, directly or not. */
const sourcesOf = (entry: string): Promise<string[]> =>
  bundle({ entryPoints: [entry], packages: 'external', write: false });

export const functionSteps: Step[] = Object.entries(BUNDLES).map(([name, entry]) => ({
  name: `function-${name}`,
  output: `dist/functions/${name}/index.mjs`,
  async run() {
    const folder = distPath('functions', name);
    rmSync(folder, { recursive: true, force: true });
    return bundleFunction(entry, folder);
  },
}));

export const cliStep: Step = {
  name: 'cli',
  output: 'dist/cli.js',
  async run() {
    for (const name of readdirSync(distPath())) if (/^cli.*\.js$/.test(name)) rmSync(distPath(name));
    const inputs = await bundle({
      entryPoints: { cli: 'cli/main.ts' },
      outdir: 'dist',
      splitting: true,
      chunkNames: 'cli-[hash]',
      external: Object.keys(readJson('package.json').dependencies ?? {}),
      banner: { js: `#!/usr/bin/env node\n${REQUIRE_BANNER}` },
    });
    chmodSync(distPath('cli.js'), 0o755);
    return [...inputs, 'package.json'];
  },
};

/** The entry of the worker threads in which the embedded runtime runs the functions. */
export const containerStep: Step = {
  name: 'container',
  output: 'dist/container.mjs',
  run: () => bundle({ entryPoints: ['infra/embedded/lambda/container.ts'], outfile: 'dist/container.mjs' }),
};

export const webStep: Step = {
  name: 'web',
  output: 'dist/web/index.html',
  async run() {
    const vite = ['node_modules/vite/bin/vite.js', 'build', 'web', '--outDir', distPath('web'), '--emptyOutDir'];
    // The test runner sets NODE_ENV, which would give a development build.
    await runNode([...vite, '--logLevel', 'error'], { NODE_ENV: 'production' });
    return ['web', 'client', 'functions/domain', 'functions/files'];
  },
};

/** The stack reads the routes from a file, so that a change inside a handler needs no new synthesis. */
export const routesStep: Step = {
  name: 'routes',
  output: 'dist/routes.json',
  async run() {
    const entry = 'scripts/build/print-routes.ts';
    writeFileSync(distPath('routes.json'), await runNode(['--import', 'tsx', entry]));
    return sourcesOf(entry);
  },
};

/** The stack's template, which the embedded runtime runs. Its only option is a made-up number, so that calls are in it. */
export const templateStep: Step = {
  name: 'template',
  output: 'dist/template.json',
  async run() {
    const outdir = mkdtempSync(join(tmpdir(), 'caddown-synth-'));
    const context = {
      'aws:cdk:disable-asset-staging': true,
      voiceNumberArn: arnOf('sms-voice', 'phone-number/embedded'),
    };
    try {
      await runNode(['--import', 'tsx', 'infra/app.ts'], {
        CDK_OUTDIR: outdir,
        CDK_CONTEXT_JSON: JSON.stringify(context),
      });
      copyFileSync(join(outdir, 'Caddown.template.json'), distPath('template.json'));
    } finally {
      rmSync(outdir, { recursive: true, force: true });
    }
    return [...(await sourcesOf('infra/app.ts')), 'dist/routes.json'];
  },
};
