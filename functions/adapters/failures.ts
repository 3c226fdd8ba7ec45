import middy from '@middy/core';
import type { Context } from 'aws-lambda';

/** An error whose message quotes no input, and so is the only kind that leaves a function as it is. */
export class Failure extends Error {}

export type Handler<Event, Result> = (event: Event, context: Context) => Promise<Result>;

/** Middy's own early timeout is off: it would answer while a write was still under way. */
export const chain = <Event, Result>(): middy.MiddyfiedHandler<Event, Result> => middy({ timeoutEarlyInMillis: 0 });

/** Logs what was thrown, without its message, beside the ids that `idsOf` picks from the event. */
export const logFailure =
  <Event, Result>(name: string, idsOf?: (event: Event) => object): middy.MiddlewareFn<Event, Result> =>
  async ({ event, error }) => {
    // Loaded on first use, since the API's functions need it for nothing else.
    const { describeError, logger } = await import('./logger.ts');
    logger.error(`${name} failed`, { ...idsOf?.(event), ...describeError(error) });
  };

/**
 * The handler of a stage or a trigger. What it throws is logged as the API's failures are, and then replaced:
 * Lambda's log and an execution's history would keep a message that may quote a card.
 */
export function logged<Event, Result>(
  name: string,
  work: (event: Event) => Promise<Result>,
  idsOf?: (event: Event) => object,
): Handler<Event, Result> {
  return chain<Event, Result>()
    .onError((request) => {
      const { error } = request;
      if (!(error instanceof Failure)) request.error = new Failure(`${name} failed with ${error?.name}.`);
    })
    .onError(logFailure(name, idsOf))
    .handler(work);
}
