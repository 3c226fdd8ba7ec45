import { Aws } from 'aws-cdk-lib';
import { PolicyStatement, type PolicyStatementProps } from 'aws-cdk-lib/aws-iam';
import type { BundleName } from '../bundles.ts';
import type { Functions } from '../constructs/functions.ts';
import { acceptFindings } from '../constructs/nag.ts';
import { type Ability, NEEDS, type Needs } from './needs.ts';

export interface Arns {
  table: string;
  stateMachine: string;
  personTopicPrefix: string;
  /** The number that calls come from, and the set that reports on them. None, for a stack that makes no calls. */
  calls: string[];
}

/** SNS hands texts to End User Messaging with the caller's own permissions. */
const throughSns = (...actions: string[]): PolicyStatementProps => ({
  actions: actions.map((action) => `sms-voice:${action}`),
  resources: ['*'],
  conditions: { StringEquals: { 'aws:CalledViaLast': 'sns.amazonaws.com' } },
});

function abilityStatements({ stateMachine, personTopicPrefix, calls }: Arns): Record<Ability, PolicyStatementProps[]> {
  const personTopics = [`${personTopicPrefix}*`];
  return {
    wakeWorkflow: [
      { actions: ['states:StartExecution'], resources: [stateMachine] },
      { actions: ['states:SendTaskSuccess'], resources: ['*'] },
    ],
    sendTexts: [
      // A phone number has no ARN, so "anything but a topic" is as narrow as this can be.
      { actions: ['sns:Publish'], notResources: [`arn:${Aws.PARTITION}:sns:*:*:*`] },
      { actions: ['sns:CheckIfPhoneNumberIsOptedOut'], resources: ['*'] },
      throughSns('SendTextMessage', 'DescribeOptedOutNumbers', 'DescribePhoneNumbers'),
    ],
    sendEmails: [
      { actions: ['sns:Publish'], resources: personTopics },
      // This is how an address that was never confirmed is found.
      { actions: ['sns:ListSubscriptions'], resources: ['*'] },
    ],
    makeCalls: calls.length > 0 ? [{ actions: ['sms-voice:SendVoiceMessage'], resources: calls }] : [],
    subscribePeople: [{ actions: ['sns:CreateTopic', 'sns:Subscribe'], resources: personTopics }],
    removePeople: [{ actions: ['sns:DeleteTopic'], resources: personTopics }],
    inspectSms: [
      {
        actions: [
          'sns:ListPhoneNumbersOptedOut',
          'sns:GetSMSAttributes',
          'sns:GetSMSSandboxAccountStatus',
          'sns:ListSMSSandboxPhoneNumbers',
        ],
        resources: ['*'],
      },
      throughSns(
        'DescribeOptedOutNumbers',
        'DescribeSpendLimits',
        'DescribeAccountAttributes',
        'DescribeVerifiedDestinationNumbers',
      ),
    ],
    setDeliveryLogging: [
      { actions: ['sns:GetSMSAttributes', 'sns:SetSMSAttributes'], resources: ['*'] },
      throughSns('DescribeSpendLimits', 'DescribeAccountAttributes'),
    ],
  };
}

function tableStatements(table: string, { reads, writes, deletes = [] }: Needs): PolicyStatementProps[] {
  const keysByActions: [string[], readonly string[]][] = [
    [
      ['dynamodb:GetItem', 'dynamodb:Query'],
      [...reads, ...writes],
    ],
    [['dynamodb:PutItem'], writes],
    [['dynamodb:DeleteItem'], deletes],
  ];
  return keysByActions
    .filter(([, keys]) => keys.length > 0)
    .map(([actions, keys]) => ({
      actions,
      resources: [table],
      conditions: { 'ForAllValues:StringLike': { 'dynamodb:LeadingKeys': [...new Set(keys)] } },
    }));
}

/** Gives each function's role what `NEEDS` lists for it, and nothing else. */
export function grantPermissions(functions: Functions, arns: Arns): void {
  const byAbility = abilityStatements(arns);
  for (const [name, needs] of Object.entries(NEEDS) as [BundleName, Needs][]) {
    const statements = [...tableStatements(arns.table, needs), ...needs.abilities.flatMap((each) => byAbility[each])];
    for (const statement of statements) functions[name].addToRolePolicy(new PolicyStatement(statement));
    acceptFindings(functions[name].node.scope ?? functions[name], {
      IAM5: "Phones, task tokens and the account's SMS settings have no ARN. People's topics are made later, under one prefix.",
    });
  }
}
