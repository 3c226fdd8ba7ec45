import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { validateAgency } from '../functions/domain/agency/validate.ts';
import { parseOrRefuse } from '../functions/domain/problem.ts';
import { parseJsonFile } from '../functions/files/sheets/json.ts';

const optionsSchema = z
  .object({
    agency: z.string().optional(),
    alarmEmail: z.email().optional(),
    originationNumber: z
      .string()
      .regex(/^(\+[1-9]\d{6,14}|\d{5,6})$/, 'must be a number such as +18005550100, or a short code')
      .optional(),
    voiceNumberArn: z
      .string()
      .regex(
        /^arn:aws[\w-]*:sms-voice:[\w-]+:\d{12}:(phone-number|pool)\/[\w-]+$/,
        'must be the ARN of a phone number or a pool in AWS End User Messaging',
      )
      .optional(),
    // The default is 80% of a new account's limit.
    smsSpendAlarmUsd: z.coerce.number().positive().default(0.8),
    smsLogGroups: z.enum(['create', 'existing']).default('create'),
    domainName: z.hostname().toLowerCase().optional(),
    certificateArn: z
      .string()
      .regex(/^arn:aws:acm:us-east-1:\d{12}:certificate\//, 'must be an ACM certificate in us-east-1, for CloudFront')
      .optional(),
  })
  .refine(({ domainName, certificateArn }) => !domainName === !certificateArn, {
    error: 'Give domainName and certificateArn together, or neither',
  });

export type StackOptions = Omit<z.output<typeof optionsSchema>, 'agency'> & {
  /** The contents of the agency file. Without it, an admin loads one in the console. */
  agencyFile?: unknown;
};

/** Checked here as well as by `setup`, so that a typing error stops the synthesis and not a half-made stack. */
function readAgencyFile(path: string): unknown {
  try {
    const contents = parseJsonFile(readFileSync(path), 'It');
    validateAgency(contents);
    return contents;
  } catch (error) {
    throw new Error(`The agency file ${path} cannot be used. ${(error as Error).message}`);
  }
}

/** Reads the options from CDK's context: `cdk.json`, or `-c name=value`. */
export function readOptions(context: Record<string, unknown>): StackOptions {
  const { agency, ...options } = parseOrRefuse(optionsSchema, context);
  return { ...options, agencyFile: agency ? readAgencyFile(agency) : undefined };
}
