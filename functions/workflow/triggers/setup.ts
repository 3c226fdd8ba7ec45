import type { CdkCustomResourceEvent, CdkCustomResourceResponse } from 'aws-lambda';
import { seedAgency } from '../../adapters/agency.ts';
import { startDeliveryLogging, stopDeliveryLogging } from '../../adapters/delivery-logging.ts';
import { Failure, logged } from '../../adapters/failures.ts';
import { describeError, logger } from '../../adapters/logger.ts';
import { saveLoggingFault } from '../../adapters/setup-faults.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { validateAgency } from '../../domain/agency/validate.ts';

export type SetupProperties = {
  /** The agency file's JSON. It is loaded only into an empty table. */
  AgencyBase64?: string;
  DeliveryStatusRoleArn: string;
};

/** The id never changes, since CloudFormation follows a change of id with a Delete. */
const DONE = { PhysicalResourceId: 'caddown-setup' };

/** What is wrong with it is passed on whole, for whoever is deploying. An agency file names no patient. */
function agencyIn(base64: string): Agency {
  try {
    return validateAgency(JSON.parse(Buffer.from(base64, 'base64').toString()));
  } catch (error) {
    throw new Failure((error as Error).message);
  }
}

/** Pages go without delivery logs, so a refusal must not roll the stack back. Readiness reports it. */
async function switchOnLogs(roleArn: string): Promise<void> {
  const fault = await startDeliveryLogging(roleArn).then(
    () => undefined,
    (error) => ({ errorName: describeError(error).errorName, roleArn }),
  );
  if (fault) logger.warn('Delivery logs could not be switched on', fault);
  await saveLoggingFault(fault).catch((error) =>
    logger.warn('The state of the delivery logs could not be noted', describeError(error)),
  );
}

/** The custom resource that runs on deploy. */
export const handler = logged(
  'Setup',
  async (event: CdkCustomResourceEvent<SetupProperties>): Promise<CdkCustomResourceResponse> => {
    const { AgencyBase64, DeliveryStatusRoleArn } = event.ResourceProperties;
    if (event.RequestType === 'Delete') {
      // A failure here would leave the stack stuck, for a setting that names a role which is about to go.
      await stopDeliveryLogging(DeliveryStatusRoleArn).catch((error) =>
        logger.warn('Delivery logging was left on', describeError(error)),
      );
      return DONE;
    }
    if (AgencyBase64) {
      const seeded = await seedAgency(agencyIn(AgencyBase64));
      logger.info(seeded ? 'The agency file was loaded' : 'The table already has an agency, which was kept');
    }
    await switchOnLogs(DeliveryStatusRoleArn);
    return DONE;
  },
);
