import type { SheetChoice, SheetKind } from '../functions/domain/agency/sheet-choices.ts';
import { Refusal } from '../functions/domain/problem.ts';
import type { CallOptions } from '../functions/files/sheets/calls.ts';
import type { RosterOptions } from '../functions/files/sheets/roster.ts';
import type { Reading, TableOptions } from '../functions/files/sheets/table.ts';
import type { ApiClient } from './api-client.ts';
import type { OnProgress } from './transfer.ts';

/** What the user has said about how to read a sheet. */
export interface Choices
  extends Partial<Pick<CallOptions, 'columns' | 'sheet' | 'zone' | 'date' | 'dateOrder' | 'repeatedHour'>>,
    Pick<RosterOptions, 'matches'> {
  /** Units that a lineup does not list leave it. */
  replace?: boolean;
  /** Set aside what was chosen before for these headings. */
  forget?: boolean;
}

export interface Source {
  bytes: Uint8Array;
  choices: Choices;
  /** Empty for what belongs to the agency and not to one downtime. */
  downtimeId: string;
  /** Who is at the desk, where a sign-in is shared. */
  operator?: string;
}

/** Changes that are easy to miss among the rest, and costly if wrong. */
export interface Apart {
  title: string;
  items: string[];
}

/** What an import would do. Making one checks everything and changes nothing. */
export interface Prepared {
  reading: Reading;
  apart: Apart[];
  /** Left out when there is nothing to change. */
  apply?(onProgress?: OnProgress): Promise<unknown>;
  /** Keeps the choice of columns for the next sheet with these headings. Left out when it is kept already. */
  remember?(): Promise<unknown>;
}

export const listedApart = (lists: Record<string, string[]>): Apart[] =>
  Object.entries(lists).flatMap(([title, items]) => (items.length > 0 ? [{ title, items }] : []));

/** Reads a sheet as the agency last chose to read one with the same headings. */
export async function readAsRemembered<Sheet extends Reading>(
  api: ApiClient,
  kind: SheetKind,
  { columns, sheet: worksheet, forget }: Choices,
  read: (options: TableOptions) => Promise<Sheet>,
): Promise<{ sheet: Sheet } & Pick<Prepared, 'remember'>> {
  const path = `/sheet-choices/${kind}`;
  // A server of an earlier release remembers none.
  const saved = await api.list<SheetChoice>(path).catch((error) => {
    if (error instanceof Refusal && error.problem.status === 404) return undefined;
    throw error;
  });
  const remembered = Object.fromEntries((saved ?? []).map((choice) => [choice.headingsKey, choice.columns]));
  const sheet = await read({ columns, sheet: worksheet, remembered: forget ? {} : remembered });
  const [before, now] = [remembered[sheet.headingsKey] ?? {}, sheet.chosen].map((map) =>
    JSON.stringify(Object.entries(map).sort()),
  );
  const remember = (): Promise<unknown> => api.put(`${path}/${sheet.headingsKey}`, { columns: sheet.chosen });
  return { sheet, remember: saved && before !== now ? remember : undefined };
}

const isCutOff = (error: unknown): boolean => !(error instanceof Refusal) || error.problem.status >= 500;

/** For an import that is one request. If its answer is lost, nobody can tell whether it arrived. */
export async function inOneGo(what: string, write: () => Promise<unknown>): Promise<unknown> {
  return write().catch((error: Error) => {
    if (!isCutOff(error)) throw error;
    throw interrupted(
      error,
      `The ${what} went in whole or not at all. Run it again: it shows what is left to do, and adds nothing twice.`,
    );
  });
}

export const interrupted = ({ message }: Error, advice: string): Refusal =>
  new Refusal(503, 'import-interrupted', `${message.replace(/\.?$/, '.')} ${advice}`);
