import * as z from 'zod';
import { POSITION_WORDS, type Position } from '../command-post/state.ts';
import { instant } from '../values.ts';
import type { State } from './model.ts';
import { privateDetailIn } from './private-details.ts';

/** What anyone on the tree may know of a downtime. It holds nothing from a card, nor the cause that someone typed. */
export const standingShape = {
  update: z
    .object({
      at: instant,
      text: z.string(),
      overtaken: z.boolean().describe('Things have changed since it was written.'),
    })
    .optional()
    .describe("The supervisor's latest update"),
  tacChannel: z.string().optional(),
  inCharge: z.array(z.object({ position: z.string(), name: z.string() })).describe('The most senior first'),
};
export type Standing = z.infer<z.ZodObject<typeof standingShape>>;

const COMMAND: readonly Position[] = ['dispatchGroup', 'responseGroup', 'streetOperations'];

export function standingOf(state: State): Standing {
  // An update was checked when it was written, but the card that it gives away may have been opened afterward.
  const mayShow = (text: string): boolean => privateDetailIn(text, state) === undefined;
  const latest = state.bulletins.findLast(({ kind }) => kind === 'update');
  const overtaken = state.bulletins.some(
    ({ number, kind }) => latest && number > latest.number && kind !== 'prolonged',
  );
  const released = state.positions.find(({ position }) => position === 'streetOperations')?.name;
  const inCharge = COMMAND.flatMap((wanted) => state.positions.filter(({ position }) => position === wanted))
    .filter(({ position, name }) => mayShow(name) && !(position === 'responseGroup' && name === released))
    .map(({ position, name }) => ({ position: POSITION_WORDS[position], name }));
  return {
    update:
      latest?.text && mayShow(latest.text)
        ? { at: latest.at, text: latest.text, overtaken: overtaken || latest.stale === true }
        : undefined,
    tacChannel: state.tacChannel && mayShow(state.tacChannel) ? state.tacChannel : undefined,
    inCharge,
  };
}
