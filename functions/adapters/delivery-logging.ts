import { scheduler } from 'node:timers/promises';
import { GetSMSAttributesCommand, SetSMSAttributesCommand, SNSClient } from '@aws-sdk/client-sns';
import { clientConfig, isError } from './aws.ts';

/** Well inside the function's two minutes, since a timeout would fail the deploy. */
const PATIENCE_MS = 50_000;
const BETWEEN_TRIES_MS = 5000;

const sns = new SNSClient(clientConfig());

/** Has SNS log the outcome of every text. This is a setting of the whole account, in this Region. */
export async function startDeliveryLogging(roleArn: string, until = Date.now() + PATIENCE_MS): Promise<void> {
  const attributes = { DeliveryStatusIAMRole: roleArn, DeliveryStatusSuccessSamplingRate: '100' };
  try {
    await sns.send(new SetSMSAttributesCommand({ attributes }));
  } catch (error) {
    // SNS tries the role at once, and a new role takes some seconds to become usable.
    if (Date.now() >= until || !isError(error, 'InvalidParameterException', 'AuthorizationErrorException')) throw error;
    await scheduler.wait(BETWEEN_TRIES_MS);
    await startDeliveryLogging(roleArn, until);
  }
}

/** Leaves the setting alone if someone has since pointed it at a role of their own. */
export async function stopDeliveryLogging(roleArn: string): Promise<void> {
  const { attributes } = await sns.send(new GetSMSAttributesCommand({ attributes: ['DeliveryStatusIAMRole'] }));
  if (attributes?.DeliveryStatusIAMRole !== roleArn) return;
  await sns.send(new SetSMSAttributesCommand({ attributes: { DeliveryStatusIAMRole: '' } }));
}
