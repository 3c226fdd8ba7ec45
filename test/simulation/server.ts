import { execute } from '../../functions/domain/downtime/execute.ts';
import { fold } from '../../functions/domain/downtime/state.ts';
import { LOG_FORMAT } from '../../functions/domain/log/entry.ts';
import { fork } from '../../functions/domain/log/state.ts';
import { Floor } from '../support/floor.ts';
import { boardOf } from './board.ts';
import { earlierOf, type Intent, must } from './model/facts.ts';
import { Model } from './model/model.ts';

export const SUPERVISOR = { username: 'supervisor', roles: ['supervisor'] };

/** The real rules and log. Each command that it records is put to the model, with the board before and after. */
export class Server extends Floor {
  /** What happened, for the report of a failure. */
  readonly story: string[] = [];
  /** By command, what its author was looking at. */
  readonly intents = new Map<string, Intent>();
  readonly firstApplied: object[] = [];
  readonly model: Model;
  board = boardOf(this.state, this.agency, this.now);
  private readonly firstResults = new Map<string, string>();

  constructor(
    declaration,
    agency,
    readonly count: (what: string) => void,
  ) {
    super(declaration, agency);
    this.model = new Model(declaration.lastRunNumber);
  }

  tell(what: string) {
    this.story.push(`${this.now.slice(11, 19)} ${what}`);
  }

  take(command) {
    const { now, agency } = this;
    const { result, change } = execute(fork(this.state), command, { user: SUPERVISOR, agency, now });
    const { seen: _seen, provisionalNumber: _number, ...told } = command;
    this.tell(`    server: ${JSON.stringify(told)} -> ${result.problem?.code ?? (change ? 'applied' : 'repeat')}`);
    const identity = `${command.id} ${command.fields?.description}`;
    const first = this.firstResults.get(identity);
    must(!first || (!change && JSON.stringify(result) === first), 7, 'A repeat did not give the first result.');
    must(!command.late || result.outcome === 'applied', 7, `A fact was refused: ${result.problem?.detail}`);
    if (first || result.outcome === 'refused') {
      this.count(first ? 'repeat' : 'refusal');
      return result;
    }
    must(change, 7, 'A command that was never recorded is said to be applied.');
    this.firstResults.set(identity, JSON.stringify(result));
    this.firstApplied.push(command);
    this.entries.push(
      JSON.parse(JSON.stringify({ v: LOG_FORMAT, seq: this.state.seq + 1, recordedAt: now, changes: [change] })),
    );
    fold(this.state, this.entries.slice(-1));

    const [before, after] = [this.board, boardOf(this.state, agency, now)];
    this.board = after;
    const flags = after.flags.filter(({ id }) => !before.flags.some((each) => each.id === id));
    for (const { kind, message } of flags) this.tell(`      flag ${kind}: ${message}`);
    const intent = this.intents.get(command.id) ?? {};
    for (const what of [command.type, command.late && 'late', intent.undoes && 'undo']) if (what) this.count(what);
    for (const { kind } of [...flags, ...after.alerts]) this.count(kind);
    // Nothing can have happened after it arrived.
    const at = earlierOf(command.at ?? now, now);
    this.model.learn({ command, ...intent, at, now, before, after, flags });
    return result;
  }
}
