import { authorOf, SYSTEM } from '../../functions/domain/access/roles.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { declarationSchema, openingEvents } from '../../functions/domain/declaration/declare.ts';
import { unitsStillOut } from '../../functions/domain/declaration/still-out.ts';
import { applyChange, execute, type Sender } from '../../functions/domain/downtime/execute.ts';
import { emptyState, type State } from '../../functions/domain/downtime/state.ts';
import { fork } from '../../functions/domain/log/state.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { isLate } from './flush.ts';
import { DECLARE, HELD_DRILL, type Queued } from './queue.ts';

/** Runs a command as the server would, except that a new card takes its provisional number and not a guess. */
export function executeAhead(draft: State, command: Queued['command'], sender: Sender): ReturnType<typeof execute> {
  const { provisionalNumber } = command;
  if (typeof provisionalNumber !== 'string') return execute(draft, command, sender);
  const { numbering } = draft;
  draft.numbering = { ...numbering, last: provisionalNumber.replace(/\d+$/, (digits) => String(Number(digits) - 1)) };
  const outcome = execute(draft, command, sender);
  draft.numbering = numbering;
  return outcome;
}

/** The confirmed state, with the queue's commands on top. It is a new object every time. */
export function overlay(confirmed: State, items: readonly Queued[], agency: Agency | undefined, now: Instant): State {
  const draft = fork(confirmed);
  if (!agency) return draft;
  for (const item of items) {
    if (item.problem || item.command.type === DECLARE || draft.receipts.has(item.command.id)) continue;
    const command = { ...item.command, late: isLate(item, item.appliedAt ?? now) };
    executeAhead(draft, command, { user: item.user, agency, now: item.queuedAt });
  }
  return draft;
}

/** A stand-in for the downtime that the server does not have yet, with the standing lineup. */
export function standIn(
  downtimeId: string,
  agency: Agency,
  at: Instant,
  declared?: Queued,
  others: readonly State[] = [],
): State {
  const { type: _type, ...fields } = declared?.command ?? { kind: 'unplanned', drill: downtimeId === HELD_DRILL };
  const declaration = declarationSchema.parse(fields);
  const by = declared ? authorOf(declared.user, 'supervisor', declaration.operator) : SYSTEM;
  const events = [
    ...openingEvents(declaration, downtimeId, 0, agency),
    ...unitsStillOut(declaration.drill ? [] : others, at),
  ];
  const state = emptyState();
  applyChange(state, { commandId: declaration.id ?? 'held', by, at: declaration.at ?? at, events }, at);
  return state;
}
