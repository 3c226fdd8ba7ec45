import {
  GetSMSAttributesCommand,
  GetSMSSandboxAccountStatusCommand,
  paginateListPhoneNumbersOptedOut,
  paginateListSMSSandboxPhoneNumbers,
} from '@aws-sdk/client-sns';
import type { Sandbox, SmsSettings } from '../domain/readiness/evidence.ts';
import { sns } from './sns.ts';

/** The account's whole list, a hundred at a call, where asking number by number would take a call each. */
export async function readOptOuts(abortSignal: AbortSignal): Promise<Set<string>> {
  const numbers: string[] = [];
  for await (const page of paginateListPhoneNumbersOptedOut({ client: sns() }, {}, { abortSignal }))
    numbers.push(...(page.phoneNumbers ?? []));
  return new Set(numbers.map((number) => number.replace(/^\+?/, '+')));
}

export async function readSandbox(abortSignal: AbortSignal): Promise<Sandbox> {
  const { IsInSandbox } = await sns().send(new GetSMSSandboxAccountStatusCommand({}), { abortSignal });
  const verified: string[] = [];
  if (!IsInSandbox) return { inSandbox: false, verified };
  for await (const page of paginateListSMSSandboxPhoneNumbers({ client: sns() }, {}, { abortSignal })) {
    for (const { PhoneNumber, Status } of page.PhoneNumbers ?? [])
      if (PhoneNumber && Status === 'Verified') verified.push(PhoneNumber);
  }
  return { inSandbox: true, verified };
}

export async function readSmsSettings(abortSignal: AbortSignal): Promise<SmsSettings> {
  const { attributes = {} } = await sns().send(new GetSMSAttributesCommand({}), { abortSignal });
  const limit = Number.parseFloat(attributes.MonthlySpendLimit ?? '');
  return {
    spendLimitUsd: Number.isNaN(limit) ? undefined : limit,
    logsDeliveries: Boolean(attributes.DeliveryStatusIAMRole),
  };
}
