import type { CdkCustomResourceEvent, CdkCustomResourceResponse } from 'aws-lambda';
import { seedAgency } from '../../adapters/agency.ts';
import { startDeliveryLogging, stopDeliveryLogging } from '../../adapters/delivery-logging.ts';
import { logged } from '../../adapters/failures.ts';
import { describeError, logger } from '../../adapters/logger.ts';
import { validateAgency } from '../../domain/agency/validate.ts';

export type SetupProperties = {
  /** The agency file's JSON. It is loaded only into an empty table. */
  AgencyBase64?: string;
  DeliveryStatusRoleArn: string;
};

/** The id never changes, since CloudFormation follows a change of id with a Delete. */
const DONE = { PhysicalResourceId: 'caddown-setup' };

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
      const seeded = await seedAgency(validateAgency(JSON.parse(Buffer.from(AgencyBase64, 'base64').toString())));
      logger.info(seeded ? 'The agency file was loaded' : 'The table already has an agency, which was kept');
    }
    await startDeliveryLogging(DeliveryStatusRoleArn);
    return DONE;
  },
);
