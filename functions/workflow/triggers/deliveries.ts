import { gunzipSync } from 'node:zlib';
import type {
  CloudWatchLogsDecodedData,
  CloudWatchLogsEvent,
  CloudWatchLogsLogEvent,
  SNSEvent,
  SNSEventRecord,
} from 'aws-lambda';
import * as z from 'zod';
import { now } from '../../adapters/aws.ts';
import { logged } from '../../adapters/failures.ts';
import { readOrigin, recordReport, saveReport } from '../../adapters/message-ids.ts';
import { wakeWorkflow } from '../../adapters/workflow.ts';
import { LINE_BUSY, NOT_PICKED_UP } from '../../domain/paging/calls.ts';
import type { Channel } from '../../domain/paging/events.ts';
import type { Instant } from '../../domain/values.ts';
import { noteResult } from '../readiness/hooks.ts';
import { handleEach, parseRecord } from './records.ts';

const recordSchema = z.object({
  status: z.enum(['SUCCESS', 'FAILURE']),
  notification: z.object({ messageId: z.string().min(1).max(200) }),
  delivery: z.object({ destination: z.string().nullish(), providerResponse: z.string().nullish() }).nullish(),
});

const callEventSchema = z.object({
  eventType: z.string(),
  messageId: z.string().min(1).max(200),
  destinationPhoneNumber: z.string().nullish(),
});

const LONGEST_REASON = 300;

/** Why a call failed, or null if something picked up, which may be voicemail. Other events say nothing yet. */
const CALL_ENDINGS: Record<string, string | null> = {
  VOICE_ANSWERED: null,
  VOICE_COMPLETED: null,
  VOICE_BUSY: LINE_BUSY,
  VOICE_NO_ANSWER: NOT_PICKED_UP,
  VOICE_FAILED: 'The call could not be put through.',
  VOICE_TTL_EXPIRED: 'AWS could not place the call in time.',
};

interface Delivery {
  messageId: string;
  phone?: string | null;
  failure?: string;
  at: Instant;
}

async function note(channel: Channel, { messageId, phone, failure, at }: Delivery): Promise<void> {
  await saveReport(messageId, { failure });
  const origin = await readOrigin(messageId);
  if (origin) {
    // The person may now be unreachable, and then they are called, or their alternate is paged, without waiting.
    const state = await recordReport(origin, { failure });
    if (failure && state.phase === 'down') await wakeWorkflow(origin.downtimeId);
  }
  if (phone) await noteResult(channel, { messageId, phone, delivered: !failure, reason: failure, at });
}

async function noteText({ message, timestamp }: CloudWatchLogsLogEvent): Promise<void> {
  const record = parseRecord(recordSchema, message);
  if (!record) return;
  const { notification, delivery, status } = record;
  const said = delivery?.providerResponse?.slice(0, LONGEST_REASON);
  const failure = status === 'FAILURE' ? said || 'The carrier gave no reason.' : undefined;
  const at = new Date(timestamp).toISOString();
  await note('sms', { messageId: notification.messageId, phone: delivery?.destination, failure, at });
}

async function noteCall({ Sns }: SNSEventRecord): Promise<void> {
  const event = parseRecord(callEventSchema, Sns.Message);
  if (!event || !Object.hasOwn(CALL_ENDINGS, event.eventType)) return;
  const failure = CALL_ENDINGS[event.eventType] ?? undefined;
  await note('voice', { messageId: event.messageId, phone: event.destinationPhoneNumber, failure, at: now() });
}

/** Takes the events of calls, and SNS's SMS delivery logs. Those cover the whole account, so not every text is ours. */
export const handler = logged(
  'Taking delivery reports',
  async (event: CloudWatchLogsEvent | SNSEvent): Promise<void> => {
    if ('Records' in event) return handleEach(event.Records, noteCall);
    const data: CloudWatchLogsDecodedData = JSON.parse(
      gunzipSync(Buffer.from(event.awslogs.data, 'base64')).toString(),
    );
    if (data.messageType === 'DATA_MESSAGE') await handleEach(data.logEvents, noteText);
  },
);
