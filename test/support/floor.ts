import { readFileSync } from 'node:fs';
import { validateAgency } from '../../functions/domain/agency/validate.ts';
import { declarationSchema, openingEvents } from '../../functions/domain/declaration/declare.ts';
import type { CommandDraft } from '../../functions/domain/downtime/commands.ts';
import type { Entry, EventBody } from '../../functions/domain/downtime/events.ts';
import { execute } from '../../functions/domain/downtime/execute.ts';
import { emptyState, fold } from '../../functions/domain/downtime/state.ts';
import { LOG_FORMAT } from '../../functions/domain/log/entry.ts';
import { fork } from '../../functions/domain/log/state.ts';
import { Refusal } from '../../functions/domain/problem.ts';
import { addSeconds } from '../../functions/domain/time.ts';

export const exampleAgency = (name = 'seabright-beach') =>
  validateAgency(JSON.parse(readFileSync(new URL(`../../examples/${name}.json`, import.meta.url), 'utf8')));

/** One downtime run on the pure rules alone, with a clock of its own and no stack. It starts at 03:00 in New York. */
export class Floor {
  state = emptyState();
  entries: Entry[] = [];
  now = '2026-03-14T07:00:00.000Z';
  private sent = 0;

  constructor(
    declaration = {},
    readonly agency = exampleAgency(),
  ) {
    const parsed = declarationSchema.parse({ kind: 'unplanned', ...declaration });
    this.record(openingEvents(parsed, '20260314-abc123', 1, agency), { id: 'supervisor', role: 'supervisor' });
  }

  /** Lets time pass, and gives the new time. */
  pass(seconds: number) {
    this.now = addSeconds(this.now, seconds);
    return this.now;
  }

  /** Gives the result, refused or not. The highest rank sends, unless told otherwise. */
  attempt(command: CommandDraft & { id?: string }, role = 'commander', username = role) {
    const sender = { user: { username, roles: [role] }, agency: this.agency, now: this.now };
    this.sent += 1;
    const { result, change } = execute(fork(this.state), { id: `c${this.sent}`, ...command }, sender);
    if (change) this.append(change);
    return result;
  }

  /** Throws if the command is refused. */
  send(command: CommandDraft & { id?: string }, role?: string, username?: string) {
    const result = this.attempt(command, role, username);
    if (result.outcome === 'refused') throw Refusal.of(result.problem);
    return result;
  }

  /** Records events as the workflow or a link would. */
  record(events: EventBody[], by = { id: 'caddown', role: 'system' }) {
    this.sent += 1;
    this.append({ commandId: `c${this.sent}`, by, at: this.now, events });
  }

  private append(change) {
    const entry = { v: LOG_FORMAT, seq: this.state.seq + 1, recordedAt: this.now, changes: [change] };
    this.entries.push(JSON.parse(JSON.stringify(entry)));
    fold(this.state, this.entries.slice(-1));
  }
}
