import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { AwsSolutionsChecks } from 'cdk-nag';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createStack } from '../../infra/create-stack.ts';
import { packagePath } from '../../infra/paths.ts';
import { functionId, propertiesOf } from './template.ts';

const outdir = mkdtempSync(join(tmpdir(), 'caddown-synth-'));
afterAll(() => rmSync(outdir, { recursive: true, force: true }));

const stackWith = (options) => createStack({ outdir, context: { 'aws:cdk:disable-asset-staging': true, ...options } });
const findingsOn = (stack) =>
  new AwsSolutionsChecks().validateScope(App.of(stack)).violations.map(({ ruleName }) => ruleName);

const agency = packagePath('examples/seabright-beach.json');
const certificateArn = 'arn:aws:acm:us-east-1:123456789012:certificate/11111111-2222-3333-4444-555555555555';

describe('cdk-nag', () => {
  it('has no finding on the stack, and would have on a careless addition', () => {
    const stack = stackWith({});
    expect(findingsOn(stack)).toEqual([]);
    // Calls are not set up, so nothing may make one.
    expect(stack.node.tryFindChild('Calls')).toBeUndefined();
    const policies = stack.node.findAll().flatMap(({ document }) => document?.toJSON?.() ?? []);
    expect(JSON.stringify(policies)).toMatch(/^(?!.*SendVoiceMessage).*SendTextMessage/);
    new Bucket(stack, 'Careless');
    expect(findingsOn(stack)).toContain('AwsSolutions-S10');
  });
});

describe('a stack with every option', () => {
  let stack;
  let template;
  beforeAll(() => {
    stack = stackWith({
      agency,
      alarmEmail: 'it@example.org',
      originationNumber: '+18005550100',
      voiceNumberArn: 'arn:aws:sms-voice:us-east-1:123456789012:phone-number/phone-0123',
      smsSpendAlarmUsd: '80',
      smsLogGroups: 'existing',
      domainName: 'down.example.org',
      certificateArn,
    });
    template = Template.fromStack(stack);
  });

  it('has no cdk-nag finding', () => {
    expect(findingsOn(stack)).toEqual([]);
  });

  it('uses the custom domain for the site, the sign-in and the links in texts', () => {
    const [{ DistributionConfig }] = propertiesOf(template, 'AWS::CloudFront::Distribution');
    expect(DistributionConfig.Aliases).toEqual(['down.example.org']);
    expect(DistributionConfig.ViewerCertificate.AcmCertificateArn).toBe(certificateArn);
    template.hasResourceProperties('AWS::Cognito::UserPoolClient', { CallbackURLs: ['https://down.example.org/'] });
    const task = template.toJSON().Resources[functionId(template, 'task')];
    expect(task.Properties.Environment.Variables).toMatchObject({
      PUBLIC_URL: 'https://down.example.org',
      ORIGINATION_NUMBER: '+18005550100',
      VOICE_NUMBER_ARN: 'arn:aws:sms-voice:us-east-1:123456789012:phone-number/phone-0123',
    });
  });

  it('hands the agency file to setup unchanged', () => {
    const [{ AgencyBase64 }] = propertiesOf(template, 'Custom::CaddownSetup');
    expect(JSON.parse(Buffer.from(AgencyBase64, 'base64').toString())).toEqual(
      JSON.parse(readFileSync(agency, 'utf8')),
    );
  });

  it('mails the alarms, and sets the spend threshold', () => {
    template.hasResourceProperties('AWS::SNS::Subscription', { Protocol: 'email', Endpoint: 'it@example.org' });
    template.hasResourceProperties('AWS::CloudWatch::Alarm', { MetricName: 'SMSMonthToDateSpentUSD', Threshold: 80 });
  });

  it('reads SMS log groups that exist already, without making them', () => {
    expect(JSON.stringify(propertiesOf(template, 'AWS::Logs::LogGroup'))).not.toContain('DirectPublish');
    expect(JSON.stringify(propertiesOf(template, 'AWS::Logs::SubscriptionFilter'))).toContain('DirectPublish');
  });
});
