import * as z from 'zod';
import type { Card } from '../cards/card.ts';
import { checklistsDue } from '../command-post/checklists.ts';
import type { State } from '../downtime/state.ts';
import { type Flag, flagSchema } from '../flags/state.ts';
import { BACK_ENTRY_CLASSES, backEntryClass, backEntryQueue } from '../hybrid/back-entry.ts';
import { instant } from '../values.ts';

const RUN_NUMBERS_SHOWN = 8;
const runNumbers = z.array(z.string()).describe(`The first ${RUN_NUMBERS_SHOWN}`);

export const checklistResultsSchema = z.object({
  due: z.int(),
  ticked: z.int(),
  lists: z.array(z.object({ title: z.string(), due: z.int(), missed: z.array(z.string()) })),
  leftOut: z.int().describe("Crews' standing instructions, and unticked items of a review that is still open"),
});

export function checklistResults(state: State): z.infer<typeof checklistResultsSchema> {
  const all = checklistsDue(state);
  const lists = all
    .filter(({ forCrews }) => !forCrews)
    .map(({ title, items }) => {
      const due = items.filter(({ phase, done }) => done || phase !== 'review' || state.phase === 'closed');
      return { title, due: due.length, missed: due.filter(({ done }) => !done).map(({ text }) => text) };
    })
    .filter(({ due }) => due > 0);
  const due = lists.reduce((sum, list) => sum + list.due, 0);
  const missed = lists.reduce((sum, list) => sum + list.missed.length, 0);
  return { due, ticked: due - missed, lists, leftOut: all.flatMap(({ items }) => items).length - due };
}

export const FLAG_WORDS: Record<Flag['kind'], string> = {
  outOfOrder: 'Times out of order',
  overlap: 'One unit on two runs at once',
  disagreement: 'Two entries disagree',
  incomplete: 'Closed with something missing',
  reopened: 'Reopened by a late entry',
  afterDowntime: 'Entered after the downtime ended',
  noCard: 'A status with no card',
  futureTime: 'Timed in the future',
  numberClash: 'One number for two calls',
  notApplied: 'A late entry that could not be applied',
  damaged: 'Entries lost to disk damage',
};

export const flagResultsSchema = z.object({
  raised: z.int(),
  open: z.int(),
  cards: z.int().describe('Cards with at least one flag'),
  kinds: z.array(z.object({ kind: flagSchema.shape.kind, raised: z.int(), open: z.int(), cards: z.int(), runNumbers })),
});

/** Only kinds and run numbers: a flag's own words can quote an address. */
export function flagResults(state: State): z.infer<typeof flagResultsSchema> {
  const all = state.flags.values().sort((a, b) => Number(Boolean(a.resolved)) - Number(Boolean(b.resolved)));
  const runsOf = (flags: Flag[]): string[] => [
    ...new Set(flags.flatMap(({ cardId = '' }) => state.cards.get(cardId)?.runNumber ?? [])),
  ];
  const countsOf = (flags: Flag[]): { raised: number; open: number; cards: number } => ({
    raised: flags.length,
    open: flags.filter(({ resolved }) => !resolved).length,
    cards: runsOf(flags).length,
  });
  const kinds = flagSchema.shape.kind.options.map((kind) => {
    const flags = all.filter((each) => each.kind === kind);
    return { kind, ...countsOf(flags), runNumbers: runsOf(flags).slice(0, RUN_NUMBERS_SHOWN) };
  });
  return { ...countsOf(all), kinds: kinds.filter(({ raised }) => raised > 0).sort((a, b) => b.raised - a.raised) };
}

export const backlogSchema = z.object({
  entered: z.int(),
  lastEnteredAt: instant.optional(),
  owed: z.int(),
  oldestOwedAt: instant.optional(),
  classes: z.array(z.object({ class: z.enum(BACK_ENTRY_CLASSES), owed: z.int(), runNumbers })),
});

export function backlogOf(state: State, incidents: readonly Card[]): z.infer<typeof backlogSchema> {
  const owed = backEntryQueue(state);
  const entries = incidents.flatMap(({ entered }) => entered?.at ?? []).sort();
  const classes = BACK_ENTRY_CLASSES.map((each) => {
    const cards = owed.filter((card) => backEntryClass(card) === each);
    return {
      class: each,
      owed: cards.length,
      runNumbers: cards.slice(0, RUN_NUMBERS_SHOWN).map((card) => card.runNumber),
    };
  });
  return {
    entered: entries.length,
    lastEnteredAt: entries.at(-1),
    owed: owed.length,
    oldestOwedAt: owed[0]?.receivedAt,
    classes: classes.filter((each) => each.owed > 0),
  };
}
