import type { ApiClient } from '../../client/api-client.ts';
import { inBatches } from '../../client/transfer.ts';
import type { Role } from '../../functions/domain/access/roles.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { counted } from '../../functions/domain/counting.ts';
import type { CommandDraft } from '../../functions/domain/downtime/commands.ts';
import type { Instant } from '../../functions/domain/values.ts';
import type { OutboxMessage, Stack } from '../../infra/embedded/stack.ts';

export type Desk = Extract<Role, 'dispatcher' | 'supervisor' | 'commander'>;
export type Line = { at: Instant; text: string };
export type ScriptedCommand = CommandDraft & { id?: string };

/** Something that happens in a drill: a dispatcher's command, or anything else. */
export type Cue = { at: Instant } & ({ command: ScriptedCommand } | { play(): Promise<void> | void });

const BATCH_COMMANDS = 500;
const BATCH_BYTES = 900_000;

const NAMES_SHOWN = 3;

/** A drill in progress: its stack, the people at the desks, and the story so far. */
export class Stage {
  private told = 0;

  constructor(
    readonly stack: Stack,
    readonly agency: Agency,
    readonly api: Record<Desk | 'public', ApiClient>,
    readonly downtimeId: string,
    private readonly onLine: (line: Line) => void,
  ) {}

  get now(): Instant {
    return this.stack.clock.now();
  }

  say(text: string, at = this.now): void {
    this.onLine({ at, text });
  }

  read<Answer>(path: string): Promise<Answer> {
    return this.api.commander.get(`/downtimes/${this.downtimeId}${path}`);
  }

  /** A refusal means that the script or the product is wrong, so it ends the drill. */
  async send(desk: Desk, commands: readonly ScriptedCommand[]): Promise<void> {
    for (const batch of inBatches(commands, BATCH_COMMANDS, BATCH_BYTES)) {
      for (const [index, result] of (await this.api[desk].sendBatch(this.downtimeId, batch)).entries()) {
        if (result.outcome === 'refused')
          throw new Error(`The drill's ${batch[index]?.type} was refused: ${result.problem.detail}`);
      }
    }
  }

  personAt(address: string): Agency['people'][number] | undefined {
    return this.agency.people.find(
      ({ phone, email }) => phone === address || email?.toLowerCase() === address.toLowerCase(),
    );
  }

  /** Lets time pass and the workflow do what it owes, and tells of what it sent. */
  async passTo(at: Instant = this.now): Promise<void> {
    await this.stack.clock.advanceTo(at);
    const messages = this.stack.outbox.messages();
    const byKind = new Map<string, OutboxMessage[]>();
    for (const message of messages.slice(this.told))
      byKind.set(message.kind, [...(byKind.get(message.kind) ?? []), message]);
    this.told = messages.length;
    // The thanks for each reply by text would only bury the story.
    for (const [kind, sent] of byKind) if (kind !== 'reply') this.say(this.describe(kind, sent), sent[0]?.at);
  }

  private describe(kind: string, sent: readonly OutboxMessage[]): string {
    const on = (wanted: OutboxMessage['channel']): number => sent.filter(({ channel }) => channel === wanted).length;
    const calls = on('voice') > 0 ? `, ${counted(on('voice'), 'call')}` : '';
    const names = [...new Set(sent.map(({ to }) => this.personAt(to)?.name ?? to))];
    const whom = names.length > NAMES_SHOWN ? `${names.length} people` : names.join(', ');
    return `  > "${kind}" to ${whom} (${counted(on('sms'), 'text')}, ${counted(on('email'), 'email')}${calls})`;
  }
}
