import { type BuildOptions, build } from 'esbuild';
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
  return Object.keys(metafile.inputs).filter((file) => !file.includes('node_modules/'));
}

/** Bundles a Lambda function into `outdir`. What it imports dynamically stays in a file apart, unread until needed. */
export const bundleFunction = (entry: string, outdir: string): Promise<string[]> =>
  bundle({ entryPoints: { index: entry }, outdir, outExtension: { '.js': '.mjs' }, splitting: true, minify: true });
