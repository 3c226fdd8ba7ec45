import { readFileSync } from 'node:fs';
import { App, type AppProps, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { readOptions } from './options.ts';
import { distPath } from './paths.ts';
import { CaddownStack } from './stack.ts';

/** Here and not in `cdk.json`, so that the build and the tests get the same stack as `cdk deploy` does. */
const FEATURE_FLAGS = {
  '@aws-cdk/aws-iam:minimizePolicies': true,
  '@aws-cdk/aws-lambda:useCdkManagedLogGroup': true,
  '@aws-cdk/aws-s3:publicAccessBlockedByDefault': true,
  '@aws-cdk/core:validateAgainstDefaultRules': true,
};

/** The stack in an app of its own, whose synthesis fails on any cdk-nag finding that has not been given a reason. */
export function createStack(props: AppProps = {}): CaddownStack {
  const app = new App({ ...props, postCliContext: FEATURE_FLAGS });
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return new CaddownStack(app, 'Caddown', {
    description: 'caddown: what an EMS dispatch center runs when its CAD system fails',
    routes: JSON.parse(readFileSync(distPath('routes.json'), 'utf8')),
    ...readOptions(app.node.getAllContext()),
  });
}
