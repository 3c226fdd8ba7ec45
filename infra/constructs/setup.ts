import { CustomResource } from 'aws-cdk-lib';
import type { IRole } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { Provider } from 'aws-cdk-lib/custom-resources';
import { Construct } from 'constructs';
import type { SetupProperties } from '../../functions/workflow/triggers/setup.ts';
import { expiringLogs } from './logs.ts';
import { acceptFindings } from './nag.ts';

/**
 * CloudFormation turns a property's numbers and booleans into strings, reads `{{resolve:` as a reference, and can
 * mangle what is not ASCII. As base64, the file arrives just as it was written.
 */
const sealed = (contents: unknown): string => Buffer.from(JSON.stringify(contents)).toString('base64');

export interface SetupProps {
  handler: IFunction;
  agencyFile?: unknown;
  deliveryStatusRole: IRole;
}

/** Runs `setup` on deploy, for the two things that CloudFormation has no resource for. */
export class Setup extends Construct {
  constructor(scope: Construct, id: string, { handler, agencyFile, deliveryStatusRole }: SetupProps) {
    super(scope, id);
    deliveryStatusRole.grantPassRole(handler.grantPrincipal);
    const provider = new Provider(this, 'Provider', { onEventHandler: handler, logGroup: expiringLogs(this, 'Logs') });
    const properties: SetupProperties = {
      AgencyBase64: agencyFile === undefined ? undefined : sealed(agencyFile),
      DeliveryStatusRoleArn: deliveryStatusRole.roleArn,
    };
    new CustomResource(this, 'Resource', {
      serviceToken: provider.serviceToken,
      resourceType: 'Custom::CaddownSetup',
      properties,
    });
    const reason = "This is CDK's own custom resource runner. It can only write logs and invoke the setup function.";
    acceptFindings(provider, { IAM4: reason, IAM5: reason, L1: reason });
  }
}
