import { type Duration, RemovalPolicy } from 'aws-cdk-lib';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, type CfnFunction, Code, Function as LambdaFunction, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Construct } from 'constructs';
import { BUNDLE_METADATA, type BundleName } from '../bundles.ts';
import { distPath } from '../paths.ts';

/** Logs hold no patient details and are not the record, so they expire and go with the stack. */
export const expiringLogs = (scope: Construct, id: string, logGroupName?: string): LogGroup =>
  new LogGroup(scope, id, {
    logGroupName,
    retention: RetentionDays.THREE_MONTHS,
    removalPolicy: RemovalPolicy.DESTROY,
  });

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
  }
}
