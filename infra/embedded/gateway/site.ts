import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { extname, join, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ALWAYS_REVALIDATE, CACHE_FOR_GOOD, HASHED_FOLDER } from '../../security-headers.ts';
import type { Answer } from '../http.ts';

/** A path with any other ending is one of the console's own pages, as it is on CloudFront. */
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

interface File {
  plain: Buffer;
  etag: string;
  packed?: Buffer;
}

const fileOf = (plain: Buffer): File => ({
  plain,
  etag: `W/"${createHash('sha256').update(plain).digest('base64url')}"`,
});

const plainText = (status: number, body: string): Answer => ({
  status,
  headers: { 'content-type': 'text/plain' },
  body,
});

/** The console. Its files are read once, so no request names a path on disk and a rebuild cannot pull them away. */
export function site(folder: string, config: object): (request: IncomingMessage, url: URL) => Answer {
  const files = new Map<string, File>();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, name);
    if (statSync(path).isFile()) files.set(`/${name.replaceAll(sep, '/')}`, fileOf(readFileSync(path)));
  }
  files.set('/config.json', fileOf(Buffer.from(JSON.stringify(config))));

  return ({ method, headers }, { pathname }) => {
    if (method !== 'GET' && method !== 'HEAD') return plainText(405, 'Method not allowed');
    const path = extname(pathname) in TYPES ? pathname : '/index.html';
    const file = files.get(path);
    if (!file) return plainText(404, 'Not found');
    const common = {
      'content-type': String(TYPES[extname(path)]),
      'cache-control': path.startsWith(`/${HASHED_FOLDER}/`) ? CACHE_FOR_GOOD : ALWAYS_REVALIDATE,
      etag: file.etag,
      vary: 'accept-encoding',
    };
    if (headers['if-none-match'] === file.etag) return { status: 304, headers: common, body: '' };
    if (!/\bgzip\b/.test(String(headers['accept-encoding']))) return { status: 200, headers: common, body: file.plain };
    file.packed ??= gzipSync(file.plain);
    return { status: 200, headers: { ...common, 'content-encoding': 'gzip' }, body: file.packed };
  };
}
