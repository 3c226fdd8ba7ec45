import { existsSync, readFileSync } from 'node:fs';
import { BUNDLE_METADATA } from '../bundles.ts';
import { distPath } from '../paths.ts';
import { arnOf, type Resource, resolveTemplate } from './intrinsics.ts';

export interface FunctionPlan {
  bundle: string;
  file: string;
  arn: string;
  timeoutSeconds: number;
  memoryMb: number;
  environment: Record<string, string>;
}

export interface RoutePlan {
  key: string;
  bundle: string;
  authorized: boolean;
  throttle?: { rate: number; burst: number };
}

/** What the embedded runtime takes from the synthesized template. Functions go by their bundle names. */
export interface Blueprint {
  table: { KeySchema: unknown; AttributeDefinitions: unknown };
  functions: FunctionPlan[];
  routes: RoutePlan[];
  stateMachine?: { arn: string; definition: string };
  scheduled: string[];
  topics: { arn: string; bundles: string[] }[];
  logSubscriptions: { logGroup: string; bundle: string }[];
}

interface Throttle {
  ThrottlingRateLimit?: number;
  ThrottlingBurstLimit?: number;
}

/** The properties that are read, for each type of resource. */
interface Shapes {
  'AWS::DynamoDB::Table': Blueprint['table'];
  'AWS::Lambda::Function': {
    Timeout?: number;
    MemorySize?: number;
    Environment?: { Variables: Record<string, string> };
  };
  'AWS::ApiGatewayV2::Route': { RouteKey: string; AuthorizationType?: string; Target: string };
  'AWS::ApiGatewayV2::Integration': { IntegrationUri: string };
  'AWS::ApiGatewayV2::Stage': { DefaultRouteSettings?: Throttle; RouteSettings?: Record<string, Throttle> };
  'AWS::StepFunctions::StateMachine': { StateMachineName?: string; DefinitionString: string };
  'AWS::Events::Rule': { ScheduleExpression?: string; Targets: { Arn: string }[] };
  'AWS::SNS::Topic': { TopicName?: string };
  'AWS::SNS::Subscription': { TopicArn: string; Endpoint: string };
  'AWS::Logs::SubscriptionFilter': { LogGroupName: string; DestinationArn: string };
}

function readResources(): Record<string, Resource> {
  const file = distPath('template.json');
  if (!existsSync(file)) throw new Error(`${file} is missing. Run "npm run build" first.`);
  return resolveTemplate(JSON.parse(readFileSync(file, 'utf8')));
}

export function readBlueprint(): Blueprint {
  const resources = readResources();
  const all = <Type extends keyof Shapes>(type: Type): (Shapes[Type] & { id: string })[] =>
    Object.entries(resources)
      .filter(([, { Type }]) => Type === type)
      .map(([id, { Properties }]) => ({ ...(Properties as Shapes[Type]), id }));

  const functions = all('AWS::Lambda::Function').flatMap(({ id, Timeout = 3, MemorySize = 128, Environment }) => {
    const bundle = resources[id]?.Metadata?.[BUNDLE_METADATA];
    if (typeof bundle !== 'string') return [];
    const arn = arnOf('lambda', `function:${id}`);
    const file = distPath('functions', bundle, 'index.mjs');
    return [
      { bundle, file, arn, timeoutSeconds: Timeout, memoryMb: MemorySize, environment: Environment?.Variables ?? {} },
    ];
  });
  const bundlesAt = (arn?: string): string[] => functions.filter((each) => each.arn === arn).map((each) => each.bundle);

  const [stage] = all('AWS::ApiGatewayV2::Stage');
  const integrations = all('AWS::ApiGatewayV2::Integration');
  const routes = all('AWS::ApiGatewayV2::Route').flatMap(({ RouteKey: key, AuthorizationType, Target }) => {
    const { ThrottlingRateLimit: rate, ThrottlingBurstLimit: burst = rate } =
      stage?.RouteSettings?.[key] ?? stage?.DefaultRouteSettings ?? {};
    const throttle = rate === undefined || burst === undefined ? undefined : { rate, burst };
    const integration = integrations.find(({ id }) => Target === `integrations/${id}`);
    const authorized = AuthorizationType === 'JWT';
    return bundlesAt(integration?.IntegrationUri).map((bundle) => ({ key, bundle, authorized, throttle }));
  });

  const [table] = all('AWS::DynamoDB::Table');
  if (!table) throw new Error('The template has no table.');
  const [machine] = all('AWS::StepFunctions::StateMachine');
  return {
    table: { KeySchema: table.KeySchema, AttributeDefinitions: table.AttributeDefinitions },
    functions,
    routes,
    stateMachine: machine && {
      arn: arnOf('states', `stateMachine:${machine.StateMachineName ?? machine.id}`),
      definition: machine.DefinitionString,
    },
    scheduled: all('AWS::Events::Rule')
      .filter(({ ScheduleExpression }) => ScheduleExpression === 'rate(1 minute)')
      .flatMap(({ Targets }) => Targets.flatMap(({ Arn }) => bundlesAt(Arn))),
    topics: all('AWS::SNS::Topic').map(({ id, TopicName = id }) => {
      const arn = arnOf('sns', TopicName);
      const subscriptions = all('AWS::SNS::Subscription').filter(({ TopicArn }) => TopicArn === arn);
      return { arn, bundles: subscriptions.flatMap(({ Endpoint }) => bundlesAt(Endpoint)) };
    }),
    logSubscriptions: all('AWS::Logs::SubscriptionFilter').flatMap(({ LogGroupName, DestinationArn }) =>
      bundlesAt(DestinationArn).map((bundle) => ({ logGroup: LogGroupName, bundle })),
    ),
  };
}
