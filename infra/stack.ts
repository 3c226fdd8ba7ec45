import { CfnOutput, Stack, type StackProps } from 'aws-cdk-lib';
import type { Construct } from 'constructs';
import type { RouteEntry } from './bundles.ts';
import { Alarms } from './constructs/alarms.ts';
import { Api } from './constructs/api.ts';
import { CALLS_CONFIGURATION_SET, Calls, callsConfigurationSetArn } from './constructs/calls.ts';
import { ConsoleFiles } from './constructs/console-files.ts';
import { EachMinute } from './constructs/each-minute.ts';
import { createFunctions } from './constructs/functions.ts';
import { Lifecycle, lifecycleArn } from './constructs/lifecycle.ts';
import { Messaging } from './constructs/messaging.ts';
import { RecordsTable } from './constructs/records-table.ts';
import { Setup } from './constructs/setup.ts';
import { SignIn } from './constructs/sign-in.ts';
import { Site } from './constructs/site.ts';
import type { StackOptions } from './options.ts';
import { grantPermissions } from './permissions/grants.ts';

export interface CaddownStackProps extends StackProps, StackOptions {
  routes: readonly RouteEntry[];
}

export class CaddownStack extends Stack {
  constructor(scope: Construct, id: string, props: CaddownStackProps) {
    super(scope, id, props);
    const alarms = new Alarms(this, 'Alarms', { email: props.alarmEmail });
    const table = new RecordsTable(this, 'Table');
    const signIn = new SignIn(this, 'SignIn');
    const api = new Api(this, 'Api', { alarms });
    const site = new Site(this, 'Site', {
      apiDomainName: api.domainName,
      signInOrigins: [signIn.issuerOrigin, signIn.pageOrigin],
      domainName: props.domainName,
      certificateArn: props.certificateArn,
    });
    const client = signIn.addClient(site.origin);
    new ConsoleFiles(this, 'Console', {
      bucket: site.bucket,
      config: {
        auth: 'cognito',
        authority: `${signIn.issuerOrigin}/${signIn.pool.userPoolId}`,
        clientId: client.userPoolClientId,
        domain: signIn.pageOrigin,
      },
    });

    const arns = {
      table: table.tableArn,
      stateMachine: lifecycleArn(this),
      personTopicPrefix: this.formatArn({ service: 'sns', resource: `${this.stackName}-person-` }),
      calls: props.voiceNumberArn ? [props.voiceNumberArn, callsConfigurationSetArn(this)] : [],
    };
    const functions = createFunctions(this, {
      TABLE_NAME: table.tableName,
      STATE_MACHINE_ARN: arns.stateMachine,
      PUBLIC_URL: site.origin,
      PERSON_TOPIC_ARN_PREFIX: arns.personTopicPrefix,
      ALARM_TOPIC_ARN: alarms.topic.topicArn,
      ...(props.voiceNumberArn && {
        VOICE_NUMBER_ARN: props.voiceNumberArn,
        VOICE_CONFIGURATION_SET: CALLS_CONFIGURATION_SET,
      }),
      ...(props.originationNumber && { ORIGINATION_NUMBER: props.originationNumber }),
    });
    grantPermissions(functions, arns);

    api.serve({ routes: props.routes, functions, pool: signIn.pool, client });
    new Lifecycle(this, 'Lifecycle', { task: functions.task, alarms });
    const messaging = new Messaging(this, 'Messaging', {
      functions,
      alarms,
      smsLogGroups: props.smsLogGroups,
      smsSpendAlarmUsd: props.smsSpendAlarmUsd,
    });
    if (props.voiceNumberArn) new Calls(this, 'Calls', { deliveries: functions.deliveries });
    const setup = new Setup(this, 'Setup', {
      handler: functions.setup,
      agencyFile: props.agencyFile,
      deliveryStatusRole: messaging.deliveryStatusRole,
    });
    // Once logging is on, SNS would make the log groups itself, and the stack's own would then be refused.
    setup.node.addDependency(messaging);
    new EachMinute(this, 'EachMinute', { functions, alarms });

    const outputs = {
      ConsoleUrl: site.origin,
      CloudFrontDomainName: site.distribution.distributionDomainName,
      UserPoolId: signIn.pool.userPoolId,
      RepliesTopicArn: messaging.replies.topicArn,
      AlarmTopicArn: alarms.topic.topicArn,
      TableName: table.tableName,
    };
    for (const [name, value] of Object.entries(outputs)) new CfnOutput(this, name, { value });
  }
}
