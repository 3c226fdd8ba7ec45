import { readFileSync } from 'node:fs';
import { Template } from 'aws-cdk-lib/assertions';
import { BUNDLE_METADATA } from '../../infra/bundles.ts';
import { distPath } from '../../infra/paths.ts';

export const readDist = (name) => JSON.parse(readFileSync(distPath(name), 'utf8'));

/** Loading it also checks that no resources depend on each other in a cycle. */
export const builtTemplate = () => Template.fromJSON(readDist('template.json'));

export const propertiesOf = (template, type) =>
  Object.values(template.findResources(type)).map(({ Properties }) => Properties);

export const functionId = (template, bundle) =>
  template.getResourceId('AWS::Lambda::Function', { Metadata: { [BUNDLE_METADATA]: bundle } });

export const functionArn = (template, bundle) => ({ 'Fn::GetAtt': [functionId(template, bundle), 'Arn'] });
