export const REGION = 'us-east-1';
export const ACCOUNT = '000000000000';

export interface Resource {
  Type: string;
  Properties?: Record<string, unknown>;
  Metadata?: Record<string, unknown>;
}

export interface Template {
  Resources: Record<string, Resource>;
}

export const arnOf = (service: string, name: string): string => `arn:aws:${service}:${REGION}:${ACCOUNT}:${name}`;

/** A data directory's table is found by this name, whatever the template calls it. */
export const TABLE_NAME = 'caddown';

const PSEUDO: Record<string, string> = {
  'AWS::Partition': 'aws',
  'AWS::Region': REGION,
  'AWS::AccountId': ACCOUNT,
  'AWS::StackName': 'Caddown',
  'AWS::URLSuffix': 'amazonaws.com',
};

/** The template's resources as they would be once deployed. One that is not emulated goes by its logical id. */
export function resolveTemplate({ Resources }: Template): Record<string, Resource> {
  const nameOf = (id: string, property: string): string => String(resolve(Resources[id]?.Properties?.[property]) ?? id);

  function identify(id: string): { ref: string; arn: string } {
    const byArn = (arn: string): { ref: string; arn: string } => ({ ref: arn, arn });
    switch (Resources[id]?.Type) {
      case 'AWS::DynamoDB::Table':
        return { ref: TABLE_NAME, arn: arnOf('dynamodb', `table/${TABLE_NAME}`) };
      case 'AWS::Lambda::Function':
        return { ref: id, arn: arnOf('lambda', `function:${id}`) };
      case 'AWS::StepFunctions::StateMachine':
        return byArn(arnOf('states', `stateMachine:${nameOf(id, 'StateMachineName')}`));
      case 'AWS::SNS::Topic':
        return byArn(arnOf('sns', nameOf(id, 'TopicName')));
      case 'AWS::Logs::LogGroup':
        return { ref: nameOf(id, 'LogGroupName'), arn: arnOf('logs', `log-group:${nameOf(id, 'LogGroupName')}:*`) };
      default:
        return byArn(PSEUDO[id] ?? id);
    }
  }

  function resolve(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(resolve);
    if (typeof value !== 'object' || value === null) return value;
    if ('Ref' in value) return identify(String(value.Ref)).ref;
    if ('Fn::GetAtt' in value) {
      const [id, attribute] = value['Fn::GetAtt'] as [string, string];
      return attribute.endsWith('Arn') ? identify(id).arn : `${id}.${attribute}`;
    }
    if ('Fn::Join' in value) {
      const [separator, parts] = value['Fn::Join'] as [string, unknown[]];
      return parts.map(resolve).join(separator);
    }
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, resolve(each)]));
  }

  return resolve(Resources) as Record<string, Resource>;
}
