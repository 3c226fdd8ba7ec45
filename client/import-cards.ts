import type { User } from '../functions/domain/access/roles.ts';
import type { Agency } from '../functions/domain/agency/schema.ts';
import type { Entry } from '../functions/domain/downtime/events.ts';
import { execute } from '../functions/domain/downtime/execute.ts';
import { emptyState, fold, type State } from '../functions/domain/downtime/state.ts';
import type { Flag } from '../functions/domain/flags/state.ts';
import { fork } from '../functions/domain/log/state.ts';
import type { PaperCard } from '../functions/domain/paper/card.ts';
import { cardLike } from '../functions/domain/paper/lookup.ts';
import { Refusal } from '../functions/domain/problem.ts';
import { addSeconds } from '../functions/domain/time.ts';
import type { Instant } from '../functions/domain/values.ts';
import { readActiveIncidents, readCalls } from '../functions/files/sheets/calls.ts';
import { SheetError } from '../functions/files/sheets/issue.ts';
import type { ApiClient } from './api-client.ts';
import { interrupted, listedApart, type Prepared, readAsRemembered, type Source } from './import-sheet.ts';
import { inBatches, type OnProgress, sha256 } from './transfer.ts';

export type PaperCommand = PaperCard & { type: 'RecordPaperCard'; id: string; late: true; operator?: string };

export interface PlannedCard {
  runNumber: string;
  receivedAt?: Instant;
  location?: string;
  unitIds: string[];
  outcome: 'new' | 'merged' | 'unchanged';
  /** It will be on the board afterward. */
  open: boolean;
  flags: Pick<Flag, 'kind' | 'message'>[];
}

export interface ImportPlan {
  cards: PlannedCard[];
  /** Units that the lineup does not have yet. */
  joining: string[];
  notices: string[];
  /** Only those that change something. */
  commands: PaperCommand[];
}

export interface Copy {
  state: State;
  /** The server's clock. */
  now: Instant;
}

/** Under what the server takes for one command, and for one batch. */
const COMMAND_BYTES = 200_000;
const BATCH_BYTES = 900_000;
const BATCH_COMMANDS = 500;

export async function readCopy(api: ApiClient, downtimeId: string): Promise<Copy> {
  const state = emptyState();
  for (;;) {
    const { entries, more, now } = await api.get<{ entries: Entry[]; more: boolean; now: Instant }>(
      `/downtimes/${downtimeId}/log?after=${state.seq}`,
    );
    fold(state, entries);
    if (!more) return { state, now };
  }
}

/** The id comes from the card's content. So a sheet that is sent twice, or again after a break, counts once. */
function paperCommand(card: PaperCard): PaperCommand {
  const { notKept: _notKept, ...content } = card;
  const hash = sha256(new TextEncoder().encode(JSON.stringify(content)));
  return { type: 'RecordPaperCard', id: `paper-${hash.slice(0, 20)}`, late: true, ...card };
}

const NEAR_SECONDS = 86_400;

/** A sheet for another downtime, or read with the wrong dates, would otherwise go in unnoticed. */
function strayNotices({ state: { outages, downtime }, now }: Copy, cards: readonly PlannedCard[]): string[] {
  const from = addSeconds(outages[0]?.downAt ?? downtime.declaredAt, -NEAR_SECONDS);
  const to = addSeconds(downtime.endedAt ?? now, NEAR_SECONDS);
  const strays = cards.filter(
    ({ outcome, receivedAt = from }) => outcome === 'new' && (receivedAt < from || receivedAt > to),
  );
  if (strays.length === 0) return [];
  const which = `Run ${strays[0]?.runNumber} ${strays.length > 1 ? `and ${strays.length - 1} more were` : 'was'}`;
  return [`${which} received over a day before or after this downtime. Check the dates, and that it is the right one.`];
}

/** Tries every card on a draft, with the rules that the server will use. It throws if any would be refused. */
export function planImport({ state, now }: Copy, cards: readonly PaperCard[], user: User, agency: Agency): ImportPlan {
  const draft = fork(state);
  const planned = new Map<string, PlannedCard>();
  const commands: PaperCommand[] = [];
  for (const command of cards.map(paperCommand)) {
    const { runNumber, receivedAt, fields, responses } = command;
    const known = cardLike(draft, command) !== undefined;
    const { result, change } = execute(draft, command, { user, agency, now });
    if (result.outcome === 'refused') {
      throw result.problem.status === 403
        ? Refusal.of(result.problem)
        : new SheetError([{ message: `Run ${runNumber}: ${result.problem.detail}` }]);
    }
    if (change && new TextEncoder().encode(JSON.stringify([change, command])).length > COMMAND_BYTES) {
      throw new SheetError([{ message: `Run ${runNumber} holds too much text for one card. Shorten its notes.` }]);
    }
    const events = change?.events.filter(({ type }) => type !== 'NothingChanged') ?? [];
    if (events.length > 0) commands.push(command);
    const card = cardLike(draft, command);
    const unitIds = responses.map(({ unitId }) => unitId);
    const fresh: PlannedCard = {
      runNumber,
      receivedAt,
      location: fields.location,
      unitIds,
      outcome: 'unchanged',
      open: false,
      flags: [],
    };
    const entry = planned.get(card?.id ?? command.id) ?? fresh;
    if (entry.outcome === 'unchanged' && events.length > 0) entry.outcome = known ? 'merged' : 'new';
    entry.open = card?.status === 'open';
    for (const event of events)
      if (event.type === 'FlagRaised') entry.flags.push({ kind: event.kind, message: event.message });
    planned.set(card?.id ?? command.id, entry);
  }
  const joining = draft.units.keys().filter((id) => !state.units.has(id));
  const outcomes = [...planned.values()];
  return { cards: outcomes, joining, notices: strayNotices({ state, now }, outcomes), commands };
}

export function countsOf({
  cards,
}: ImportPlan): Record<PlannedCard['outcome'] | 'disagreeing' | 'flagged' | 'open', number> {
  const count = (counts: (card: PlannedCard) => boolean): number => cards.filter(counts).length;
  return {
    new: count(({ outcome }) => outcome === 'new'),
    merged: count(({ outcome }) => outcome === 'merged'),
    unchanged: count(({ outcome }) => outcome === 'unchanged'),
    disagreeing: count(({ flags }) => flags.some(({ kind }) => kind === 'disagreement')),
    flagged: count(({ flags }) => flags.length > 0),
    open: count(({ open, outcome }) => open && outcome !== 'unchanged'),
  };
}

export async function sendImport(
  api: ApiClient,
  downtimeId: string,
  commands: readonly PaperCommand[],
  onProgress?: OnProgress,
): Promise<void> {
  let done = 0;
  try {
    for (const batch of inBatches(commands, BATCH_COMMANDS, BATCH_BYTES)) {
      const results = await api.sendBatch(downtimeId, batch);
      done += results.filter(({ outcome }) => outcome === 'applied').length;
      for (const result of results) if (result.outcome === 'refused') throw Refusal.of(result.problem);
      onProgress?.(done, commands.length);
    }
  } catch (error) {
    const stopped = `The import stopped with ${done} of ${commands.length} cards confirmed. Run it again to finish: nothing is added twice.`;
    throw interrupted(error as Error, stopped);
  }
}

/** Cards from paper or another site, or CAD's list of active incidents. */
export async function prepareCards(
  api: ApiClient,
  { bytes, choices, downtimeId, operator }: Source,
  kind: 'cards' | 'active',
): Promise<Prepared & { plan: ImportPlan; zone: string }> {
  const [user, { agency }, copy] = await Promise.all([
    api.get<User>('/me'),
    api.get<{ agency: Agency }>('/agency'),
    readCopy(api, downtimeId),
  ]);
  const { state, now } = copy;
  const { zone } = state.setup;
  const context = { zone: choices.zone ?? zone, country: agency.country, lineup: state.units.values() };
  const { sheet, remember } = await readAsRemembered(api, kind, choices, (table) => {
    const options = { ...choices, ...table, ...context };
    return kind === 'active'
      ? readActiveIncidents(bytes, { ...options, now })
      : readCalls(bytes, { ...options, near: state.downtime.declaredAt });
  });
  const plan = planImport(copy, sheet.cards, user, agency);
  const commands = plan.commands.map((command) => ({ ...command, operator }));
  return {
    ...{ plan, zone, remember },
    reading: { ...sheet, notices: [...sheet.notices, ...plan.notices] },
    apart: listedApart({ 'New units, joining the lineup': plan.joining }),
    apply: commands.length > 0 ? (onProgress) => sendImport(api, downtimeId, commands, onProgress) : undefined,
  };
}
