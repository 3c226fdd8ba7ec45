import { conflict } from '../problem.ts';
import type { Receipt } from './state.ts';

/** How a command was sent, and its answers to questions. Two tries of one command may differ in these. */
const OF_THE_TRY = new Set(
  `id at late operator provisionalNumber notKept seen anyway whenBusy fromCardId clearUnits incompleteReason takeOver
  despiteCards differentCall withPatient`.split(/\s+/),
);

const sorted = (_name: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Tells a repeat of a command from another command with the same id. It is FNV-1a, and is stored: never change it. */
export function digestOf(command: object): string {
  const text = JSON.stringify(
    Object.fromEntries(Object.entries(command).filter(([name]) => !OF_THE_TRY.has(name))),
    sorted,
  );
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index += 1) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** The id to record a command under. A fact whose id another command has used gets one of its own. */
export function idFor({ id, late }: { id: string; late?: unknown }, digest: string, first?: Receipt): string {
  if ((first?.digest ?? digest) === digest) return id;
  if (late === true) return `${id.slice(0, 72)}:${digest}`;
  throw conflict(
    'id-reused',
    `The id ${id} belongs to a different command. Nothing was recorded: send this with a new id.`,
  );
}
