import { briefingOf } from '../cards/briefing.ts';
import { activeResponses } from '../cards/card.ts';
import type { CardState } from '../cards/state.ts';

interface Draft {
  type: string;
  cardId?: unknown;
  fields?: unknown;
  seen?: unknown;
}

/**
 * Adds what this desk's board shows to a command that depends on it. However late the command arrives, the server can
 * then tell what its author meant to change, and what a crew was read, from what the author never saw.
 */
export function withSeen<Command extends Draft>(shown: CardState, command: Command): Command {
  const card = typeof command.cardId === 'string' ? shown.cards.get(command.cardId) : undefined;
  if (!card || command.seen || card.mergedInto) return command;
  const seenMerged = card.mergedIds ?? [];
  if (command.type === 'MarkEnteredInCad') return { seenMerged, ...command };
  if (command.type === 'CloseCard' || command.type === 'VoidCard')
    return { seenMerged, seenUnits: activeResponses(card).map(({ unitId }) => unitId), ...command };
  if (command.type === 'AssignUnit' || command.type === 'TellCrew') return { ...command, seen: briefingOf(card) };
  if (command.type !== 'EditCard' && command.type !== 'PlanResponse') return command;
  const values = Object.keys(command.fields ?? {}).map((name) => [name, Reflect.get(card.fields, name) ?? null]);
  return { ...command, seen: Object.fromEntries(values) };
}
