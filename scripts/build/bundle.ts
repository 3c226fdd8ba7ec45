import { type BuildOptions, build, type Plugin } from 'esbuild';
import { packagePath } from '../../infra/paths.ts';

/** CommonJS packages call `require` for Node's own modules, and an ES module has none. */
export const REQUIRE_BANNER =
  "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);";

/** Bundles for Node, and gives the project's own files that went in. The lock file stands for the packages. */
export async function bundle(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: packagePath(),
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'esm',
    // Only a package's ES build can be tree-shaken.
    mainFields: ['module', 'main'],
    banner: { js: REQUIRE_BANNER },
    legalComments: 'eof',
    logLevel: 'silent',
    ...options,
    metafile: true,
  });
  return Object.keys(metafile.inputs).filter((file) => !/node_modules\/|node:/.test(file));
}

/**
 * Keeps a cold start from loading parts of Node that it never uses. Importing one of Node's modules runs all of its
 * lazy getters, and requiring it does not. Middy imports web streams only for streamed answers, which no function gives.
 */
const leanBuiltins: Plugin = {
  name: 'lean-builtins',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:/ }, ({ path, kind, importer }) => {
      if (kind !== 'import-statement') return undefined;
      return { path, namespace: path === 'node:stream/web' && importer.includes('@middy') ? 'unused' : 'required' };
    });
    onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({ contents: `module.exports = require('${path}')` }));
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {}' }));
  },
};

/** Bundles a Lambda function into `outdir`. What it imports dynamically stays in a file apart, unread until needed. */
export const bundleFunction = (entry: string, outdir: string): Promise<string[]> =>
  bundle({
    entryPoints: { index: entry },
    outdir,
    outExtension: { '.js': '.mjs' },
    splitting: true,
    minify: true,
    plugins: [leanBuiltins],
  });
