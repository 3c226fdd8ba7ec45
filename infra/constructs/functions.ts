import { Duration } from 'aws-cdk-lib';
import type { Function as LambdaFunction } from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import type { BundleName } from '../bundles.ts';
import { BundledFunction, type BundledFunctionProps } from './bundled-function.ts';

/** The gateway gives up after 30 s. */
const API_TIMEOUT = Duration.seconds(29);
/** Texts may have to go out at one a second. */
const PAGING_TIMEOUT = Duration.minutes(5);

const FUNCTIONS: Record<BundleName, Omit<BundledFunctionProps, 'bundle' | 'environment'>> = {
  dispatch: { description: 'API: the dispatch floor', timeout: API_TIMEOUT },
  records: { description: 'API: reports, imports and exports', timeout: API_TIMEOUT },
  admin: { description: 'API: the agency and its readiness', timeout: API_TIMEOUT },
  links: { description: 'API: personal links and the heartbeat, with no sign-in', timeout: API_TIMEOUT },
  task: { description: "The state machine's tasks", timeout: PAGING_TIMEOUT },
  tick: { description: 'Each minute: wakes or restarts executions', timeout: Duration.seconds(55) },
  readiness: { description: 'Each minute: test pages and the heartbeat', timeout: PAGING_TIMEOUT },
  replies: { description: 'Replies by text', timeout: Duration.minutes(1) },
  deliveries: { description: 'SMS delivery logs and the events of calls', timeout: Duration.minutes(1) },
  setup: { description: 'On deploy: seeds the agency', timeout: Duration.minutes(2), memorySize: 256 },
};

export type Functions = Record<BundleName, LambdaFunction>;

export function createFunctions(scope: Construct, environment: Record<string, string>): Functions {
  const folder = new Construct(scope, 'Functions');
  const entries = (Object.keys(FUNCTIONS) as BundleName[]).map((bundle) => [
    bundle,
    new BundledFunction(folder, bundle, { ...FUNCTIONS[bundle], bundle, environment }).lambda,
  ]);
  return Object.fromEntries(entries);
}
