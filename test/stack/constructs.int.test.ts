import { readdirSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import validateDefinition from 'asl-validator';
import { Match } from 'aws-cdk-lib/assertions';
import { CachePolicy, OriginRequestPolicy } from 'aws-cdk-lib/aws-cloudfront';
import { describe, expect, it } from 'vitest';
import { allRoutes } from '../../functions/api/routes.ts';
import { BUNDLE_METADATA, BUNDLES } from '../../infra/bundles.ts';
import { distPath } from '../../infra/paths.ts';
import { builtTemplate, functionArn, functionId, propertiesOf, readDist } from './template.ts';

const template = builtTemplate();
const all = (type) => propertiesOf(template, type);
const only = (type) => {
  expect(all(type)).toHaveLength(1);
  return all(type)[0];
};

describe('what holds state', () => {
  // CloudFormation answers a new logical id with a new, empty resource. Never change these to make the test pass.
  it.each([
    ['TableCD117FA1', 'AWS::DynamoDB::Table', 'the records'],
    ['SignInUsers1801E146', 'AWS::Cognito::UserPool', 'the users'],
    ['SignInUserscrew4DACCA30', 'AWS::Cognito::UserPoolGroup', 'who is crew'],
    ['SignInUsersdispatcher1FD273DB', 'AWS::Cognito::UserPoolGroup', 'who is a dispatcher'],
    ['SignInUserssupervisor50180923', 'AWS::Cognito::UserPoolGroup', 'who is a supervisor'],
    ['SignInUserscommanderE335A1B5', 'AWS::Cognito::UserPoolGroup', 'who is a commander'],
    ['SignInUsersadminB0AB58C8', 'AWS::Cognito::UserPoolGroup', 'who is an admin'],
    ['SignInUsersConsole787850BC', 'AWS::Cognito::UserPoolClient', "the consoles' sessions"],
    ['SignInUsersPage66311EDD', 'AWS::Cognito::UserPoolDomain', "the sign-in page's name"],
    ['LifecycleMachineBD2BD313', 'AWS::StepFunctions::StateMachine', 'the running executions'],
    ['SiteDistribution390DED28', 'AWS::CloudFront::Distribution', 'the address in bookmarks and links'],
    ['SiteFiles975A43CF', 'AWS::S3::Bucket', 'the files that open consoles still load'],
    ['MessagingReplies9EB6E352', 'AWS::SNS::Topic', "the sending number's two-way setting"],
    ['MessagingDelivered51C357C1', 'AWS::Logs::LogGroup', 'the log of delivered texts'],
    ['MessagingFailed803196EF', 'AWS::Logs::LogGroup', 'the log of failed texts'],
    ['AlarmsTopic3A2DFEBA', 'AWS::SNS::Topic', 'who gets the alarms'],
    ['Setup1774D09E', 'Custom::CaddownSetup', 'the delivery log setting'],
  ])('keeps the logical id %s, a %s, and with it %s', (id, type) => {
    expect(template.toJSON().Resources[id]?.Type).toBe(type);
  });

  it('keeps the table and the users when the stack goes', () => {
    for (const type of ['AWS::DynamoDB::Table', 'AWS::Cognito::UserPool']) {
      template.hasResource(type, { DeletionPolicy: 'Retain', UpdateReplacePolicy: 'Retain' });
    }
  });

  it('encrypts the table and can recover it to any moment', () => {
    expect(only('AWS::DynamoDB::Table')).toMatchObject({
      KeySchema: [
        { AttributeName: 'pk', KeyType: 'HASH' },
        { AttributeName: 'sk', KeyType: 'RANGE' },
      ],
      SSESpecification: { SSEEnabled: true },
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
      TimeToLiveSpecification: { AttributeName: 'ttl', Enabled: true },
      DeletionProtectionEnabled: true,
    });
  });
});

describe('the functions', () => {
  it.each(Object.keys(BUNDLES))('runs %s on Node 24 and Arm', (bundle) => {
    template.hasResource('AWS::Lambda::Function', {
      Metadata: { [BUNDLE_METADATA]: bundle },
      Properties: { Runtime: 'nodejs24.x', Architectures: ['arm64'], Handler: 'index.handler' },
    });
  });

  it('runs tick and readiness each minute, with no retries to pile up', () => {
    const [{ ScheduleExpression, Targets }, keepWarm] = all('AWS::Events::Rule');
    expect(keepWarm.Targets).toMatchObject(
      ['dispatch', 'task'].map((name) => ({ Arn: functionArn(template, name), Input: '{"warmUp":true}' })),
    );
    expect(ScheduleExpression).toBe('rate(1 minute)');
    expect(Targets.map(({ Arn }) => Arn)).toEqual([functionArn(template, 'tick'), functionArn(template, 'readiness')]);
    expect(all('AWS::Lambda::EventInvokeConfig').map((config) => config.MaximumRetryAttempts)).toEqual([0, 0]);
  });

  it.each(['replies', 'deliveries'])('gives %s a topic that End User Messaging may publish to', (bundle) => {
    const subscriptions = all('AWS::SNS::Subscription');
    expect(subscriptions).toHaveLength(2);
    const wanted = JSON.stringify(functionArn(template, bundle));
    const { TopicArn } = subscriptions.find(({ Endpoint }) => JSON.stringify(Endpoint) === wanted);
    const [{ SnsDestination }] = only('AWS::SMSVOICE::ConfigurationSet').EventDestinations;
    expect(SnsDestination.TopicArn.Ref === TopicArn.Ref).toBe(bundle === 'deliveries');
    const allowed = Match.objectLike({ Effect: 'Allow', Principal: { Service: 'sms-voice.amazonaws.com' } });
    template.hasResourceProperties('AWS::SNS::TopicPolicy', {
      Topics: [TopicArn],
      PolicyDocument: { Statement: Match.arrayWith([allowed]) },
    });
  });

  it("hands both of SNS's delivery logs to their function", () => {
    const filters = all('AWS::Logs::SubscriptionFilter');
    const { Resources } = template.toJSON();
    const nameOf = ({ LogGroupName }) => Resources[LogGroupName.Ref].Properties.LogGroupName['Fn::Join'][1].at(-1);
    expect(filters.map(nameOf)).toEqual(['/DirectPublishToPhoneNumber', '/DirectPublishToPhoneNumber/Failure']);
    for (const filter of filters) expect(filter.DestinationArn).toEqual(functionArn(template, 'deliveries'));
  });
});

describe('the state machine', () => {
  it('is a Standard one, whose definition asl-validator accepts', () => {
    const { StateMachineType = 'STANDARD', DefinitionString } = only('AWS::StepFunctions::StateMachine');
    const value = (part) =>
      part.Ref === 'AWS::Partition' ? 'aws' : 'arn:aws:lambda:us-east-1:123456789012:function:task';
    const text = DefinitionString['Fn::Join'][1]
      .map((part) => (typeof part === 'string' ? part : value(part)))
      .join('');
    const { isValid, errors } = validateDefinition(JSON.parse(text));
    expect({ StateMachineType, isValid, errors }).toEqual({ StateMachineType: 'STANDARD', isValid: true, errors: [] });
  });
});

describe('sign-in', () => {
  it('lets nobody sign themselves up', () => {
    expect(only('AWS::Cognito::UserPool').AdminCreateUserConfig.AllowAdminCreateUserOnly).toBe(true);
  });

  it('gives the console a public client with the code flow alone', () => {
    const client = only('AWS::Cognito::UserPoolClient');
    expect(client.AllowedOAuthFlows).toEqual(['code']);
    expect(client.GenerateSecret).toBeFalsy();
  });
});

describe('the API', () => {
  const keyOf = ({ method, path }) => `${method} ${path}`;
  const publicKeys = allRoutes.filter(({ roles }) => roles === 'public').map(keyOf);

  it('has every route, behind an access token unless it is public', () => {
    const needsToken = ({ AuthorizationType, AuthorizationScopes }) =>
      AuthorizationType === 'JWT' && AuthorizationScopes.length > 0;
    expect(
      Object.fromEntries(all('AWS::ApiGatewayV2::Route').map((route) => [route.RouteKey, needsToken(route)])),
    ).toEqual(Object.fromEntries(allRoutes.map((route) => [keyOf(route), route.roles !== 'public'])));
  });

  it('serves the public routes from a function of their own', () => {
    for (const { bundle, isPublic } of readDist('routes.json')) expect(bundle === 'links').toBe(isPublic);
  });

  it('throttles each public route, once it exists', () => {
    const [{ Properties, DependsOn }] = Object.values(template.findResources('AWS::ApiGatewayV2::Stage'));
    expect(Object.keys(Properties.RouteSettings)).toEqual(publicKeys);
    for (const RouteKey of publicKeys) {
      expect(Properties.RouteSettings[RouteKey]).toEqual({ ThrottlingRateLimit: 20, ThrottlingBurstLimit: 200 });
      expect(DependsOn).toContain(template.getResourceId('AWS::ApiGatewayV2::Route', { Properties: { RouteKey } }));
    }
  });

  it("logs no path, since a link's token is in it", () => {
    const { Format } = only('AWS::ApiGatewayV2::Stage').AccessLogSettings;
    expect(Format).toContain('$context.routeKey');
    expect(Format).not.toMatch(/path/i);
    expect(only('AWS::CloudFront::Distribution').DistributionConfig.Logging).toBeUndefined();
  });
});

describe('the site', () => {
  const distribution = only('AWS::CloudFront::Distribution').DistributionConfig;

  it('passes API requests on whole and uncached, and leaves their errors alone', () => {
    expect(distribution.CacheBehaviors).toMatchObject([
      {
        PathPattern: '/api/*',
        AllowedMethods: expect.arrayContaining(['POST', 'PUT', 'DELETE']),
        CachePolicyId: CachePolicy.CACHING_DISABLED.cachePolicyId,
        OriginRequestPolicyId: OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER.originRequestPolicyId,
      },
    ]);
    expect(distribution.CacheBehaviors[0].FunctionAssociations).toBeUndefined();
    expect(distribution.CustomErrorResponses).toBeUndefined();
  });

  const rewrite = (uri) =>
    runInNewContext(`${only('AWS::CloudFront::Function').FunctionCode}; handler`)({ request: { uri } }).uri;

  it.each(['/', '/a/Ab3dEf6hIj9kLm2n', '/downtimes/2026.1/review'])('answers %s with the console', (uri) => {
    expect(rewrite(uri)).toBe('/index.html');
  });

  it('serves each built file as itself', () => {
    const entries = readdirSync(distPath('web'), { recursive: true, withFileTypes: true });
    const files = entries.filter((entry) => entry.isFile()).map(({ name }) => `/${name}`);
    for (const uri of ['/config.json', ...files]) expect(rewrite(uri)).toBe(uri);
  });

  it('sends a strict content security policy and no referrer', () => {
    const headers = only('AWS::CloudFront::ResponseHeadersPolicy').ResponseHeadersPolicyConfig.SecurityHeadersConfig;
    const policy = JSON.stringify(headers.ContentSecurityPolicy.ContentSecurityPolicy);
    expect(policy).toContain("default-src 'none'; script-src 'self';");
    expect(policy).not.toMatch(/unsafe|\*/);
    expect(headers.ReferrerPolicy.ReferrerPolicy).toBe('no-referrer');
  });

  it('caches hashed files for good, revalidates the rest, and prunes nothing', () => {
    expect(all('Custom::CDKBucketDeployment')).toMatchObject([
      {
        Include: ['assets/*'],
        SystemMetadata: { 'cache-control': expect.stringContaining('immutable') },
        Prune: false,
      },
      { Exclude: ['assets/*'], SystemMetadata: { 'cache-control': 'no-cache' }, Prune: false },
    ]);
  });
});

describe('the alarms', () => {
  const errorsOf = (bundle) => [{ Name: 'FunctionName', Value: { Ref: functionId(template, bundle) } }];

  it.each([
    { Namespace: 'AWS/States', MetricName: 'ExecutionsFailed' },
    { Namespace: 'caddown', MetricName: 'PagesFailed', Dimensions: [{ Name: 'service', Value: 'caddown' }] },
    { Namespace: 'AWS/ApiGateway', MetricName: '5xx' },
    { Namespace: 'AWS/SNS', MetricName: 'SMSMonthToDateSpentUSD', Statistic: 'Maximum', Threshold: 0.8 },
    { Namespace: 'AWS/Lambda', MetricName: 'Errors', Dimensions: errorsOf('tick') },
    { Namespace: 'AWS/Lambda', MetricName: 'Errors', Dimensions: errorsOf('readiness') },
    { Namespace: 'AWS/Lambda', MetricName: 'Invocations', TreatMissingData: 'breaching' },
  ])('watches $Namespace $MetricName', (alarm) => {
    template.hasResourceProperties('AWS::CloudWatch::Alarm', alarm);
  });

  it('all report to a topic that CloudWatch may publish to', () => {
    const topic = template.toJSON().Outputs.AlarmTopicArn.Value;
    for (const { AlarmActions } of all('AWS::CloudWatch::Alarm')) expect(AlarmActions).toEqual([topic]);
    const allowed = Match.objectLike({ Effect: 'Allow', Principal: { Service: 'cloudwatch.amazonaws.com' } });
    template.hasResourceProperties('AWS::SNS::TopicPolicy', {
      Topics: [topic],
      PolicyDocument: { Statement: Match.arrayWith([allowed]) },
    });
  });
});
