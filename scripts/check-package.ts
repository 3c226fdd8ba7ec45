// Installs caddown in an empty folder, from a tarball and from a git URL, and uses it there as an agency would.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../infra/paths.ts';

const LIMIT_MS = 600_000;
const NOT_SOURCE = ['.git', 'node_modules', 'dist', 'cdk.out', '.caddown'];

const scratch = mkdtempSync(join(tmpdir(), 'caddown-package-'));

// `npm run` puts the checkout's own tools and settings in the environment, and they would hide a missing dependency.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  PATH: process.env.PATH?.replaceAll(packagePath('node_modules', '.bin'), scratch),
};

const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', timeout: LIMIT_MS, stdio: 'pipe' });

function tarball(): string {
  const output = run(packagePath(), 'npm', 'pack', '--pack-destination', scratch);
  // The file's name comes last, after whatever the build printed.
  return join(scratch, output.trim().replace(/^.*\n/s, ''));
}

/** A repository of the working tree, so that uncommitted changes are checked too. */
function gitUrl(): string {
  const repository = join(scratch, 'repository');
  const filter = (path: string): boolean => !NOT_SOURCE.includes(relative(packagePath(), path));
  cpSync(packagePath(), repository, { recursive: true, filter });
  run(repository, 'git', 'init');
  run(repository, 'git', 'add', '--all');
  const settings = ['user.name=Check', 'user.email=check@example.org', 'commit.gpgsign=false'];
  run(repository, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--message', 'Check');
  return `git+${pathToFileURL(repository)}`;
}

function checkDrill(folder: string, caddown: string): void {
  const figures = JSON.parse(run(folder, caddown, 'drill', '--json', '--out', 'out'));
  assert.equal(figures.phase, 'closed');
  assert.ok(figures.incidents > 0, 'The drill had no calls.');
  const written = readdirSync(join(folder, 'out'));
  for (const name of ['aar.html', 'cards.csv', 'nemsis-cad.xml', 'messages.json']) {
    assert.ok(written.includes(name), `The drill wrote no ${name}.`);
  }
}

async function get(url: URL, type: RegExp, headers: Record<string, string> = {}): Promise<string> {
  const response = await fetch(url, { headers });
  assert.equal(response.status, 200, `${url.pathname} answered ${response.status}.`);
  assert.match(response.headers.get('content-type') ?? '', type);
  return response.text();
}

async function checkServe(folder: string, caddown: string): Promise<void> {
  const args = ['serve', '--port', '0', '--json'];
  const server = spawn(caddown, args, { cwd: folder, env, timeout: LIMIT_MS, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    assert.ok(line, 'serve ended before it was ready.');
    const { url, signIn, tokens } = JSON.parse(line);
    const page = await get(new URL(signIn.dispatcher), /html/);
    const script = /<script[^>]+src="([^"]+)"/.exec(page)?.[1];
    assert.ok(script, "The console's page has no script.");
    await get(new URL(script, url), /javascript/);
    const me = await get(new URL('/api/v1/me', url), /json/, { authorization: `Bearer ${tokens.dispatcher}` });
    assert.ok(JSON.parse(me).agency.name, 'The sample agency was not loaded.');
  } finally {
    server.kill();
    await exited;
  }
}

try {
  for (const [name, source] of Object.entries({ tarball, 'git URL': gitUrl })) {
    // The space is on purpose: paths on an agency's laptop have them.
    const folder = join(scratch, `from ${name}`);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source());
    const caddown = join(folder, 'node_modules', '.bin', 'caddown');
    checkDrill(folder, caddown);
    await checkServe(folder, caddown);
    console.log(`Installed from a ${name}: drill, serve and the console work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
