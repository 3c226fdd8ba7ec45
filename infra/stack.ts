import { existsSync } from 'node:fs';
import { ArnFormat, Duration, Stack, type StackProps } from 'aws-cdk-lib';
import { HttpApi, type HttpMethod } from 'aws-cdk-lib/aws-apigatewayv2';
import { HttpJwtAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2-authorizers';
import { HttpLambdaIntegration } from 'aws-cdk-lib/aws-apigatewayv2-integrations';
import { AttributeType, BillingMode, Table } from 'aws-cdk-lib/aws-dynamodb';
import { Rule, Schedule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { DefinitionBody, Pass, StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import type { RouteEntry } from './bundles.ts';
import { createFunctions } from './constructs/functions.ts';
import { packagePath } from './paths.ts';

const definitionFile = packagePath('infra/state-machine/definition.ts');
const { lifecycleDefinition } = existsSync(definitionFile)
  ? await import(definitionFile)
  : { lifecycleDefinition: (scope: Construct) => new Pass(scope, 'Nothing') };

export class CaddownStack extends Stack {
  constructor(scope: Construct, id: string, props: StackProps & { routes: RouteEntry[] }) {
    super(scope, id, props);
    const table = new Table(this, 'Table', {
      partitionKey: { name: 'pk', type: AttributeType.STRING },
      sortKey: { name: 'sk', type: AttributeType.STRING },
      billingMode: BillingMode.PAY_PER_REQUEST,
      timeToLiveAttribute: 'ttl',
    });
    const stateMachineName = `${this.stackName}-lifecycle`;
    const api = new HttpApi(this, 'Api');
    const functions = createFunctions(this, {
      TABLE_NAME: table.tableName,
      STATE_MACHINE_ARN: this.formatArn({
        service: 'states',
        resource: 'stateMachine',
        resourceName: stateMachineName,
        arnFormat: ArnFormat.COLON_RESOURCE_NAME,
      }),
      PUBLIC_URL: api.apiEndpoint,
      PERSON_TOPIC_ARN_PREFIX: this.formatArn({ service: 'sns', resource: `${this.stackName}-person-` }),
    });
    new StateMachine(this, 'Lifecycle', {
      stateMachineName,
      definitionBody: DefinitionBody.fromChainable(lifecycleDefinition(this, functions.task)),
    });
    const authorizer = new HttpJwtAuthorizer('SignIn', 'https://example.org', { jwtAudience: ['console'] });
    const integrations = new Map(
      props.routes.map(({ bundle }) => [
        bundle,
        new HttpLambdaIntegration(bundle, functions[bundle], { scopePermissionToRoute: false }),
      ]),
    );
    for (const { bundle, method, path, isPublic } of props.routes) {
      api.addRoutes({
        path,
        methods: [method as HttpMethod],
        integration: integrations.get(bundle) as HttpLambdaIntegration,
        authorizer: isPublic ? undefined : authorizer,
      });
    }
    new Rule(this, 'EachMinute', {
      schedule: Schedule.rate(Duration.minutes(1)),
      targets: [new LambdaFunction(functions.tick), new LambdaFunction(functions.readiness)],
    });
  }
}
