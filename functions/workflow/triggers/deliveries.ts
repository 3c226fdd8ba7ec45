import { gunzipSync } from 'node:zlib';
import type { CloudWatchLogsDecodedData, CloudWatchLogsEvent, CloudWatchLogsLogEvent } from 'aws-lambda';
import * as z from 'zod';
import { logged } from '../../adapters/failures.ts';
import { readOrigin, recordReport, saveReport } from '../../adapters/message-ids.ts';
import { wakeWorkflow } from '../../adapters/workflow.ts';
import { noteTextResult } from '../readiness/hooks.ts';
import { handleEach, parseRecord } from './records.ts';

const recordSchema = z.object({
  status: z.enum(['SUCCESS', 'FAILURE']),
  notification: z.object({ messageId: z.string().min(1).max(200) }),
  delivery: z.object({ destination: z.string().nullish(), providerResponse: z.string().nullish() }).nullish(),
});

const LONGEST_REASON = 300;

async function note({ message, timestamp }: CloudWatchLogsLogEvent): Promise<void> {
  const record = parseRecord(recordSchema, message);
  if (!record) return;
  const { messageId } = record.notification;
  const said = record.delivery?.providerResponse?.slice(0, LONGEST_REASON);
  const failure = record.status === 'FAILURE' ? said || 'The carrier gave no reason.' : undefined;
  await saveReport(messageId, { failure });
  const origin = await readOrigin(messageId);
  if (origin) {
    // The person may now be unreachable, and then their alternate is paged without waiting.
    const state = await recordReport(origin, { failure });
    if (failure && state.phase === 'down') await wakeWorkflow(origin.downtimeId);
  }
  const phone = record.delivery?.destination;
  const at = new Date(timestamp).toISOString();
  if (phone) await noteTextResult({ messageId, phone, delivered: !failure, reason: failure, at });
}

/** Takes SNS's SMS delivery logs. They cover the whole account, so a text that is not ours is nothing unusual. */
export const handler = logged('Taking delivery reports', async ({ awslogs }: CloudWatchLogsEvent): Promise<void> => {
  const data: CloudWatchLogsDecodedData = JSON.parse(gunzipSync(Buffer.from(awslogs.data, 'base64')).toString());
  if (data.messageType === 'DATA_MESSAGE') await handleEach(data.logEvents, note);
});
