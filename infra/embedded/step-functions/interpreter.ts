import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type * as Library from 'aws-local-stepfunctions';
import type { Clock, Timer } from '../time/clock.ts';

/** What the library needs only to call the real Lambda, or to validate a definition, which a test does. */
const LEFT_OUT = /^(@aws-sdk\/|asl-validator$)/;

function withResolvers(): object {
  const parts = {};
  const promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return { promise, ...parts };
}

/**
 * aws-local-stepfunctions, loaded with the stack's clock in place of its timers and `Date`. It has no setting for
 * that, and Node's own timers fire at once when set for over 24 days. Without the SDK it cannot reach AWS.
 */
export function loadInterpreter(clock: Clock): typeof Library.StateMachine {
  const file = createRequire(import.meta.url).resolve('aws-local-stepfunctions');
  const requireBeside = createRequire(file);
  const module = { exports: {} };
  const scope = {
    module,
    require: (name: string): unknown => (LEFT_OUT.test(name) ? {} : requireBeside(name)),
    setTimeout: (fire: () => void, ms: number): Timer => clock.after(ms, fire),
    clearTimeout: (timer?: Timer): void => timer?.cancel(),
    Date: new Proxy(Date, {
      construct: (_, [given = clock.now()]) => new Date(given),
      get: (target, key) => (key === 'now' ? () => clock.now() : Reflect.get(target, key)),
    }),
  };
  // Node 20 lacks it.
  if (!('withResolvers' in Promise)) Object.assign(Promise, { withResolvers });
  compileFunction(readFileSync(file, 'utf8'), Object.keys(scope), { filename: file })(...Object.values(scope));
  return (module.exports as typeof Library).StateMachine;
}
