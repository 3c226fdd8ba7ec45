import type { Duration } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, type CfnFunction, Code, Function as LambdaFunction, Runtime } from 'aws-cdk-lib/aws-lambda';
import { Construct } from 'constructs';
import { BUNDLE_METADATA, type BundleName } from '../bundles.ts';
import { distPath } from '../paths.ts';
import { expiringLogs } from './logs.ts';
import { acceptFindings } from './nag.ts';

export interface BundledFunctionProps {
  bundle: BundleName;
  description: string;
  timeout: Duration;
  environment: Record<string, string>;
  /** The default suits a function that folds logs: Lambda gives out processor time in proportion to memory. */
  memorySize?: number;
}

/** A function from `dist/functions`, whose role starts with nothing but its own log group. */
export class BundledFunction extends Construct {
  readonly lambda: LambdaFunction;

  constructor(scope: Construct, id: string, { bundle, memorySize = 1024, ...props }: BundledFunctionProps) {
    super(scope, id);
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    const logGroup = expiringLogs(this, 'Logs');
    logGroup.grantWrite(role);
    this.lambda = new LambdaFunction(this, 'Function', {
      ...props,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      code: Code.fromAsset(distPath('functions', bundle)),
      handler: 'index.handler',
      memorySize,
      role,
      logGroup,
    });
    (this.lambda.node.defaultChild as CfnFunction).addMetadata(BUNDLE_METADATA, bundle);
    acceptFindings(this, { L1: 'The runtime is pinned, so that a new CDK release cannot change it untested.' });
  }
}
