import { Stack } from 'aws-cdk-lib';
import { AccessLogFormat } from 'aws-cdk-lib/aws-apigateway';
import {
  type CfnStage,
  HttpApi,
  type HttpMethod,
  type HttpStage,
  LogGroupLogDestination,
} from 'aws-cdk-lib/aws-apigatewayv2';
import { HttpUserPoolAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2-authorizers';
import { HttpLambdaIntegration } from 'aws-cdk-lib/aws-apigatewayv2-integrations';
import type { IUserPool, IUserPoolClient } from 'aws-cdk-lib/aws-cognito';
import { Construct } from 'constructs';
import type { BundleName, RouteEntry } from '../bundles.ts';
import type { Alarms } from './alarms.ts';
import type { Functions } from './functions.ts';
import { expiringLogs } from './logs.ts';
import { acceptFindings } from './nag.ts';

/** A token needs one of these. The console's has the first, the command line's the second, and an ID token neither. */
const ACCESS_TOKEN_SCOPES = ['openid', 'aws.cognito.signin.user.admin'];

/** For each public route. The burst lets a whole tree of people open their links at once. */
const PUBLIC_THROTTLE = { ThrottlingRateLimit: 20, ThrottlingBurstLimit: 200 };

/** It names the route and never the path, which can hold a link's token. */
const ACCESS_LOG_LINE = JSON.stringify({
  requestId: '$context.requestId',
  time: '$context.requestTime',
  route: '$context.routeKey',
  user: '$context.authorizer.claims.username',
  status: '$context.status',
  milliseconds: '$context.responseLatency',
  error: '$context.error.message',
});

export interface Served {
  routes: readonly RouteEntry[];
  functions: Functions;
  pool: IUserPool;
  client: IUserPoolClient;
}

/** The HTTP API. Its routes are added later, since the functions need the address of the site in front of it. */
export class Api extends Construct {
  readonly domainName: string;
  private readonly http: HttpApi;
  private readonly stage: HttpStage;

  constructor(scope: Construct, id: string, { alarms }: { alarms: Alarms }) {
    super(scope, id);
    const { stackName, region, urlSuffix } = Stack.of(this);
    this.http = new HttpApi(this, 'Http', { apiName: stackName, createDefaultStage: false });
    this.domainName = `${this.http.apiId}.execute-api.${region}.${urlSuffix}`;
    this.stage = this.http.addStage('Stage', {
      stageName: '$default',
      autoDeploy: true,
      accessLogSettings: {
        destination: new LogGroupLogDestination(expiringLogs(this, 'AccessLogs')),
        format: AccessLogFormat.custom(ACCESS_LOG_LINE),
      },
    });
    alarms.add('ApiErrors', this.http.metricServerError(), 'The API answered with a server error.');
  }

  serve({ routes, functions, pool, client }: Served): void {
    const signedIn = {
      authorizer: new HttpUserPoolAuthorizer('SignIn', pool, { userPoolClients: [client] }),
      authorizationScopes: ACCESS_TOKEN_SCOPES,
    };
    const integrations: Partial<Record<BundleName, HttpLambdaIntegration>> = {};
    const throttles: Record<string, typeof PUBLIC_THROTTLE> = {};
    for (const { bundle, method, path, isPublic } of routes) {
      // A permission for each route would overflow the function's resource policy.
      integrations[bundle] ??= new HttpLambdaIntegration(bundle, functions[bundle], { scopePermissionToRoute: false });
      const added = this.http.addRoutes({
        path,
        methods: [method as HttpMethod],
        integration: integrations[bundle],
        ...(!isPublic && signedIn),
      });
      if (!isPublic) continue;
      throttles[`${method} ${path}`] = PUBLIC_THROTTLE;
      // A stage is refused if its settings name a route that does not exist yet.
      this.stage.node.addDependency(...added);
      for (const route of added) {
        acceptFindings(route, {
          APIG4: 'The unguessable token in the path is the credential, and the route is throttled.',
        });
      }
    }
    (this.stage.node.defaultChild as CfnStage).routeSettings = throttles;
  }
}
