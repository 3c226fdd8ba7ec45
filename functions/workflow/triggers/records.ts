import type * as z from 'zod';
import { Failure } from '../../adapters/failures.ts';
import { describeError, logger } from '../../adapters/logger.ts';

/** One record that fails stops no other. The batch then fails, so that Lambda sends it again. */
export async function handleEach<Item>(items: readonly Item[], handle: (item: Item) => Promise<void>): Promise<void> {
  let failures = 0;
  for (const item of items) {
    try {
      await handle(item);
    } catch (error) {
      logger.error('A record could not be handled', describeError(error));
      failures += 1;
    }
  }
  if (failures > 0) throw new Failure(`${failures} of ${items.length} records could not be handled.`);
}

/** Gives nothing for a record that is not of this shape. Sending that again would never help. */
export function parseRecord<Schema extends z.ZodType>(schema: Schema, json: string): z.output<Schema> | undefined {
  try {
    return schema.parse(JSON.parse(json));
  } catch (error) {
    logger.warn('A record was not understood, and is skipped', { errorName: describeError(error).errorName });
    return undefined;
  }
}
