import { now } from '../../adapters/aws.ts';
import { readReport, recordReport, saveOrigin } from '../../adapters/message-ids.ts';
import { awaitTurn } from '../../adapters/pace.ts';
import { knownToBeOptedOut, publishText } from '../../adapters/sns.ts';
import { saveTextResult } from '../../adapters/text-results.ts';
import { toE164 } from '../../domain/agency/phone.ts';
import { isLive } from '../../domain/lifecycle/state.ts';
import { OPTED_OUT } from '../../domain/paging/events.ts';
import { partsOf } from '../../domain/paging/gsm.ts';
import { compose } from '../../domain/procedure/compose.ts';
import type { UnsentMessage } from '../../domain/procedure/unsent-messages.ts';
import { type Progress, readProgress } from '../progress.ts';
import { linkFor } from './links.ts';
import { recordOutcomes } from './outcomes.ts';

/** A text with its number checked and its link made, which needs only its turn. */
export interface ReadyText {
  message: UnsentMessage;
  phone: string;
  link?: string;
}

/** Gives nothing for a number that cannot be texted, and records why. That uses up no turn. */
export async function prepareText(message: UnsentMessage, { state, agency }: Progress): Promise<ReadyText | undefined> {
  const downtimeId = state.downtime.id;
  const phone = toE164(message.person.phone ?? '', agency.country);
  if (phone) {
    const [optedOut, link] = await Promise.all([knownToBeOptedOut(phone), linkFor(downtimeId, message)]);
    if (!optedOut) return { message, phone, link };
  }
  const reason = phone ? OPTED_OUT : 'No phone can have this number. Check its area code.';
  await recordOutcomes(downtimeId, [{ message, result: { outcome: 'failed', reason } }]);
  return undefined;
}

/** Resolves to false, within a second, if its turn is further off. */
export function awaitTurnOf({ message, link }: ReadyText, progress: Progress): Promise<boolean> {
  const { phase, downtime } = progress.state;
  return awaitTurn({
    parts: partsOf(compose(message.content, progress, link).sms),
    textsPerSecond: progress.agency.paging.textsPerSecond,
    urgent: !downtime.drill && (isLive(phase) || phase === 'cancelled') && message.kind !== 'reply',
  });
}

/** Reads the log once more first: while it waited its turn, CAD may have come back or the person have answered. */
export async function sendReadyText(downtimeId: string, { message, phone, link }: ReadyText): Promise<void> {
  const progress = await readProgress(downtimeId);
  const { key, kind, content } = message;
  if (!progress.pending.unsent.some((each) => each.key === key && each.channel === 'sms')) return;
  const result = await publishText({ to: phone, kind, body: compose(content, progress, link).sms });
  const origin = { downtimeId, key };
  // The origin goes first, so that a text which is recorded as sent can always be matched with its delivery log.
  if (result.outcome === 'sent') await saveOrigin(result.messageId, origin);
  await recordOutcomes(downtimeId, [{ message, result, phone }]);
  if (result.outcome === 'failed') await saveTextResult(phone, { at: now(), delivered: false, reason: result.reason });
  const early = result.outcome === 'sent' && (await readReport(result.messageId));
  if (early) await recordReport(origin, early);
}
