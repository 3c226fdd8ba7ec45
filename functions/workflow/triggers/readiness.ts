import { readAgencyVersion } from '../../adapters/agency.ts';
import { Failure, logged } from '../../adapters/failures.ts';
import { describeError, logger } from '../../adapters/logger.ts';
import { syncEmail } from '../readiness/email-sync.ts';
import { sendTestPage } from '../readiness/send-test-page.ts';
import { startScheduledTestPage } from '../readiness/test-schedule.ts';
import { watchHeartbeat } from '../readiness/watch-heartbeat.ts';

/** Most of the minute, so that a long test page keeps close to the rate and runs seldom overlap. */
const SENDING_SECONDS = 50;

/** Runs each minute, apart from `tick`, so that nothing here can hold up a downtime. */
export const handler = logged('The readiness run', async (): Promise<void> => {
  const current = await readAgencyVersion();
  if (!current) return;
  const { agency } = current;
  const failed: string[] = [];
  const attempt = (job: string, work: Promise<void>): Promise<void> =>
    work.catch((error) => {
      logger.error('A readiness job failed', { job, ...describeError(error) });
      failed.push(job);
    });
  await attempt('heartbeat', watchHeartbeat(agency));
  await attempt('schedule', startScheduledTestPage(agency));
  await Promise.all([
    attempt('email', syncEmail(current)),
    attempt('test page', sendTestPage(agency, SENDING_SECONDS)),
  ]);
  // Failing the run is what raises the function's alarm.
  if (failed.length > 0) throw new Failure(`These readiness jobs failed: ${failed.join(', ')}`);
});
