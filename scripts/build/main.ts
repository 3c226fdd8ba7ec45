import { build } from './build.ts';

try {
  await build();
} catch (error) {
  console.error(`The build failed. ${error instanceof Error ? error.message : String(error)}`);
  process.exit(1);
}
