import { createStack } from './create-stack.ts';

try {
  createStack();
} catch (error) {
  console.error(`caddown: ${error instanceof Error ? error.message : String(error)}`);
  if (process.env.CADDOWN_DEBUG) console.error(error);
  process.exit(1);
}
