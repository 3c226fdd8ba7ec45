import { randomUUID } from 'node:crypto';
import { invalidField, notFound } from '../../../functions/domain/problem.ts';
import { Journal } from '../journal.ts';
import type { Input } from '../services/service.ts';
import type { Clock } from '../time/clock.ts';
import type { Outbox, OutboxMessage } from '../types.ts';
import { isE164 } from './limits.ts';
import type { Topics } from './topics.ts';
import type { Triggers } from './triggers.ts';

const OPT_OUT = /^(stop|cancel|end|quit|remove|unsubscribe|opt-?out|td|arret)$/i;
const OPT_IN = /^(start|unstop)$/i;

function checkPhone(field: string, phone: string): void {
  if (!isE164(phone)) throw invalidField(field, 'must be a number such as +17575550100');
}

/** Everything that was published, and the phones at the other end. */
export class MessageOutbox implements Outbox {
  readonly optedOut: Journal<true>;
  readonly unreachable = new Map<string, string | undefined>();
  private readonly rows: Journal<OutboxMessage>;

  constructor(
    private readonly clock: Clock,
    private readonly topics: Topics,
    private readonly triggers: Triggers,
    files: { messages?: string; optOuts?: string },
  ) {
    this.rows = new Journal(files.messages);
    this.optedOut = new Journal(files.optOuts);
  }

  keep(message: Omit<OutboxMessage, 'at'>): void {
    this.rows.set(message.id, { at: this.clock.instant(), ...message });
  }

  /** Keeps a `Publish` call as a message to one recipient. It was sent if it has an outlet. */
  add(publish: Input, row: Pick<OutboxMessage, 'id' | 'to' | 'outlet' | 'failure'>): void {
    const attributes = publish.MessageAttributes as Record<string, { StringValue?: string }> | undefined;
    this.keep({
      channel: publish.PhoneNumber ? 'sms' : 'email',
      kind: attributes?.['caddown.kind']?.StringValue ?? 'other',
      subject: publish.Subject as string | undefined,
      body: String(publish.Message),
      sent: row.outlet !== undefined,
      ...row,
    });
  }

  messages(): OutboxMessage[] {
    return this.rows.values();
  }

  async reply(from: string, body: string, id: string = randomUUID()): Promise<void> {
    checkPhone('from', from);
    if (OPT_OUT.test(body.trim())) this.setOptedOut(from, true);
    if (OPT_IN.test(body.trim())) this.setOptedOut(from, false);
    await this.triggers.reply(from, body, id);
  }

  async reportDelivery(messageId: string, failure?: string): Promise<void> {
    const message = this.rows.get(messageId);
    if (!message || message.channel === 'email')
      throw notFound('messageId', `The outbox has no text or call ${messageId}.`);
    if (failure !== message.failure) this.rows.set(messageId, { ...message, failure });
    await this.triggers[message.channel === 'sms' ? 'deliveryLog' : 'callEnded']({ ...message, failure });
  }

  setOptedOut(phone: string, optedOut: boolean): void {
    checkPhone('phone', phone);
    this.optedOut.set(phone, optedOut || undefined);
  }

  setUnreachable(phone: string, reason: string | undefined): void {
    this.unreachable.set(phone, reason);
  }

  confirmEmail(address: string): void {
    this.topics.confirm(address);
  }
}
