import { expect, it } from 'vitest';
import { builtTemplate, propertiesOf } from './template.ts';

const template = builtTemplate();

it.each([
  ['AWS::CloudFront::ResponseHeadersPolicy', (it) => it.ResponseHeadersPolicyConfig.Name],
  ['AWS::CloudFront::OriginAccessControl', (it) => it.OriginAccessControlConfig.Name],
  ['AWS::CloudFront::Function', (it) => it.Name],
])('names its %s after the Region, since the name is the whole account’s', (type, nameOf) => {
  const names = propertiesOf(template, type).map(nameOf);
  expect(names).toHaveLength(1);
  expect(names[0]['Fn::Join'][1]).toContainEqual({ Ref: 'AWS::Region' });
});

it('names nothing else that is the whole account’s', () => {
  const resources = Object.values(template.toJSON().Resources);
  const inCloudFront = resources.map(({ Type }) => Type).filter((type) => type.startsWith('AWS::CloudFront::'));
  expect(inCloudFront).toHaveLength(4);
  const named = ({ Properties = {} }) => Properties.RoleName ?? Properties.ManagedPolicyName ?? Properties.BucketName;
  expect(resources.filter(({ Type }) => /^AWS::(IAM|S3)::/.test(Type)).filter(named)).toEqual([]);
});

it('keeps a desk signed in for the ten years that Cognito allows', () => {
  template.hasResourceProperties('AWS::Cognito::UserPoolClient', {
    RefreshTokenValidity: 3650 * 24 * 60,
    TokenValidityUnits: { RefreshToken: 'minutes' },
  });
});
