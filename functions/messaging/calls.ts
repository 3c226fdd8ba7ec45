import { outlets } from '../adapters/outlets.ts';
import { noteCall, recentCalls } from '../adapters/recent-calls.ts';
import { toE164 } from '../domain/agency/phone.ts';
import type { Agency } from '../domain/agency/schema.ts';
import { CALL_ALLOWANCES, CALLS_A_DAY, CALLS_KEPT, CALLS_USED_UP, numberToCall } from '../domain/paging/calls.ts';
import { NO_SUCH_NUMBER } from '../domain/paging/events.ts';
import { awaitTurn } from './pace.ts';
import type { Message, Sender } from './sender.ts';

/** AWS allows 20 calls a minute, and one a second. A little over three seconds apart keeps to both. */
const GAP_MS = 3050;

async function overAllowance(to: string, { callPurpose = 'practice' }: Message): Promise<string | undefined> {
  const made = (await recentCalls(to)).length;
  if (made < CALL_ALLOWANCES[callPurpose]) return undefined;
  return made >= CALLS_A_DAY ? CALLS_USED_UP : CALLS_KEPT;
}

export const callSender = ({ country }: Agency): Sender => ({
  perTurn: 1,
  async address(message) {
    if (!outlets().voice) return { refusal: 'This stack has no number to call from.' };
    const to = toE164(numberToCall(message.person) ?? '', country);
    if (!to) return { refusal: NO_SUCH_NUMBER };
    const refusal = await overAllowance(to, message);
    return refusal ? { refusal } : { to };
  },
  awaitTurn: ([call]) => awaitTurn({ line: 'VOICE', takesMs: GAP_MS, urgent: !!call?.urgent }),
  async send(call) {
    // People may share a number, so it may have been called while this one waited its turn.
    const reason = await overAllowance(call.to, call);
    if (reason) return { outcome: 'failed', reason };
    // Most agencies make no calls, and no first text should wait for this client to load.
    const { placeCall } = await import('../adapters/voice.ts');
    const result = await placeCall(call.to, call.kind, call.voice ?? '');
    if (result.outcome === 'sent') await noteCall(call.to);
    return result;
  },
});
