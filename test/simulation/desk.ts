import { withSeen } from '../../functions/domain/dispatch/seen.ts';
import { emptyState, fold } from '../../functions/domain/downtime/state.ts';
import { fork } from '../../functions/domain/log/state.ts';
import { Refusal } from '../../functions/domain/problem.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { parseLine } from '../../web/dispatch/command-line/parse.ts';
import { boardBefore, undoCommands } from '../../web/dispatch/command-line/undo.ts';
import { Unclear } from '../../web/dispatch/command-line/vocabulary.ts';
import { flush } from '../../web/sync/flush.ts';
import { executeAhead, overlay } from '../../web/sync/overlay.ts';
import { isUnsent, Queue } from '../../web/sync/queue.ts';
import { memoryStore } from '../console/memory-store.ts';
import { callsOn, homeOf } from './model/facts.ts';
import { type Server, SUPERVISOR } from './server.ts';

const NO_REPLY = new Refusal(503, 'offline', 'The server cannot be reached.');

/**
 * A console with no browser: its real queue, overlay, flush, line reader and undo. Only the glue that a page keeps in
 * globals is written again here, so that several desks can run side by side.
 */
export class Desk {
  readonly queue = new Queue(memoryStore());
  online = true;
  skewSeconds = 0;
  /** Which choice its dispatcher takes when asked. */
  choice = 0;
  /** The id of every entry that it showed as saved. */
  readonly saved = new Set<string>();
  private readonly confirmed = emptyState();
  private readonly done = [];
  private count = 0;
  /** As in the page, the board is worked out again only when the queue or the log changes. */
  private drawn;

  constructor(
    readonly name: string,
    private readonly server: Server,
  ) {
    fold(this.confirmed, server.entries);
  }

  get now() {
    return addSeconds(this.server.now, this.skewSeconds);
  }

  get shown() {
    const [items, { seq }] = [this.queue.items.value, this.confirmed];
    if (this.drawn?.items !== items || this.drawn.seq !== seq)
      this.drawn = { items, seq, state: overlay(this.confirmed, items, this.server.agency, this.now) };
    return this.drawn.state;
  }

  /** Gives the change that the desk shows, or nothing if the entry was refused there and then. */
  private async send(draft, intent = {}) {
    const { shown, now } = this;
    this.count += 1;
    const id = `${this.name}${this.count}`;
    const provisional = draft.type === 'OpenCard' && { provisionalNumber: `K${this.name}-${100 + this.count}` };
    let command = { ...provisional, ...withSeen(shown, draft), id, at: draft.at ?? now };
    for (;;) {
      const { result, change } = executeAhead(fork(shown), command, {
        user: SUPERVISOR,
        agency: this.server.agency,
        now,
      });
      const choices = result.problem?.choices;
      if (choices) {
        command = { ...command, ...choices[this.choice % choices.length].with };
        continue;
      }
      if (!change) return undefined;
      const cardId = command.cardId ?? shown.activeCardIdsByUnit.get(command.unitId)?.[0];
      const board = { cards: new Map(shown.cards.values().map((card) => [card.id, card])) };
      const saw = cardId && homeOf(board, cardId);
      this.server.intents.set(id, { saw, sawCalls: saw && callsOn(board, saw.id), ...intent });
      const queued = this.online ? command : { ...command, late: true };
      await this.queue.add({ command: queued, downtimeId: shown.downtime.id, user: SUPERVISOR, queuedAt: now });
      this.saved.add(id);
      return change;
    }
  }

  /** As one entry, for undo. */
  async enter(...drafts) {
    const changes = [];
    for (const draft of drafts) {
      const before = boardBefore(this.shown);
      const change = await this.send(draft);
      if (!change) break;
      const cardId = draft.cardId ?? change.events.find(({ type }) => type === 'CardEdited')?.cardId;
      changes.push({ change, before, left: cardId && this.shown.cards.get(cardId) });
    }
    if (changes.length > 0) this.done.push(changes);
  }

  async type(line: string) {
    const reading = parseLine(line, { state: this.shown, agency: this.server.agency, now: this.now });
    this.server.tell(`${this.name} types "${line}"${reading.kind === 'steps' ? '' : `: ${reading.says}`}`);
    if (reading.kind === 'steps') await this.enter(...reading.steps.map(({ command }) => command));
  }

  async undo() {
    const entry = this.done.pop() ?? [];
    const neverRecorded = this.refused.filter(({ command }) =>
      entry.some(({ change }) => change.commandId === command.id),
    );
    const recorded = entry
      .filter(({ change }) => !neverRecorded.some(({ command }) => command.id === change.commandId))
      .map((step) => {
        const seq = this.confirmed.receipts.get(step.change.commandId)?.seq;
        return seq ? { ...step, change: this.server.entries[seq - 1].changes[0] } : step;
      });
    try {
      // The last change is taken back first, so each tail of the entry gives the start of the whole entry's commands.
      const sender = { user: SUPERVISOR, agency: this.server.agency, now: this.now };
      const tails = recorded.map((_step, index) => undoCommands(recorded.slice(index), this.shown, sender));
      for (const item of neverRecorded) await this.discard(item);
      for (const [index, command] of (tails[0] ?? []).entries()) {
        const step = tails.findLastIndex(({ length }) => index < length);
        const { change, left } = recorded[step];
        // Whoever undoes an edit means to take back their own words, and not what others have added since.
        const means = command.type === 'EditCard' && left && { saw: left };
        // Whoever undoes a new card means to end that call, and none that has been merged with it since.
        const ends = command.type === 'VoidCard' && { sawCalls: [command.cardId] };
        const intent = { undoes: change.commandId, endsUndo: index === tails[step].length - 1, ...means, ...ends };
        if (!(await this.send(command, intent))) return;
      }
    } catch (error) {
      if (!(error instanceof Unclear)) throw error;
    }
  }

  get refused() {
    return this.queue.items.value.filter(({ problem }) => problem);
  }

  private async discard(item) {
    this.saved.delete(item.command.id);
    await this.queue.remove([item]);
  }

  /** Answers what the server asked, as the "Not recorded" notice lets a dispatcher do. */
  async answerRefusals() {
    for (const item of this.refused) {
      const answer = item.problem.choices?.[this.choice % item.problem.choices.length].with ?? { late: true };
      const command = { ...item.command, ...answer, at: answer.whenBusy ? this.now : item.command.at };
      await this.queue.amend([item], (each) => ({ ...each, command, queuedAt: this.now, problem: undefined }));
    }
  }

  /** A desk whose reply is lost learns nothing, and is offline from then on. */
  async sync({ loseReply = false } = {}) {
    if (!this.online) return;
    if (this.queue.items.value.some(isUnsent)) {
      const sendBatch = async (_downtimeId, commands) => {
        const results = JSON.parse(JSON.stringify(commands)).map((command) => this.server.take(command));
        if (loseReply) throw NO_REPLY;
        return results;
      };
      try {
        await flush(this.queue, { sendBatch }, SUPERVISOR, () => this.now);
      } catch (error) {
        if (error !== NO_REPLY) throw error;
        this.server.tell(`${this.name} loses the reply, and is offline`);
        this.online = false;
        return;
      }
    }
    // Reads overlap, as they do after a break in contact.
    fold(this.confirmed, this.server.entries.slice(Math.max(0, this.confirmed.seq - 1)));
    await this.queue.remove(this.queue.items.value.filter(({ appliedAt }) => appliedAt));
  }
}
