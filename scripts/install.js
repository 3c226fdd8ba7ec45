// Runs before the build, in a checkout that may have nothing installed. So it is plain JavaScript with no packages.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);

function isInstalled([folder, { version, optional }]) {
  const manifest = new URL(`${folder}/package.json`, root);
  return optional || (existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version);
}

const { packages } = JSON.parse(readFileSync(new URL('package-lock.json', root), 'utf8'));
const locked = Object.entries(packages).filter(([folder]) => /^node_modules\/(@[^/]+\/)?[^/]+$/.test(folder));

if (!locked.every(isInstalled)) {
  console.error('Installing packages');
  // Its output goes to standard error, which leaves `npm start -- --json` its one line.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    cwd: fileURLToPath(root),
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  process.exit(status ?? 1);
}
