import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { exampleAgency } from '../support/floor.ts';
import { boardOf } from './board.ts';
import { Desk } from './desk.ts';
import { must } from './model/facts.ts';
import { checkAnyDesk } from './model/model.ts';
import { MOVES, UNITS } from './moves.ts';
import { Server } from './server.ts';

const example = exampleAgency();
export const agency = { ...example, lineup: example.lineup.filter(({ id }) => UNITS.includes(id)) };
const DESKS = ['A', 'B', 'C'];

/** Each must come up, so that a change to the command line or the rules cannot leave the desks doing nothing. */
export const NEVER_IDLE = [
  ...['OpenCard', 'AssignUnit', 'SetUnitStatus', 'EditCard', 'MergeCard', 'RecordPaperCard', 'MoveUnits'],
  ...['late', 'repeat', 'undo', 'twoCalls', 'crewChange', 'ReportCadFailedAgain', 'unverifiedUnits'],
];

const step = fc.record({
  move: fc.constantFrom(...Object.entries(MOVES).flatMap(([name, [weight]]) => Array(weight).fill(name))),
  desk: fc.nat(DESKS.length - 1),
  seconds: fc.constantFrom(30, 1, 1, 10, 90, 200),
  // A slow request is overtaken by the next desk's.
  network: fc.constantFrom(...Array(8).fill('quick'), 'slow', 'slow', 'loses the reply'),
  luck: fc.array(fc.nat(59), { minLength: 8, maxLength: 8 }),
});

export const outage = fc.record({
  planned: fc.constantFrom(false, false, false, true),
  steps: fc.array(fc.noBias(step), { maxLength: 120, size: 'max' }),
});

const plain = (board) => JSON.parse(JSON.stringify({ ...board, cards: [...board.cards.values()] }));

export async function play(server: Server, steps, count) {
  const desks = DESKS.map((name) => new Desk(name, server));
  for (const [index, { move, desk: at, seconds, network, luck }] of steps.entries()) {
    const desk = desks[at];
    const numbers = [...luck];
    const pick = (items) => items[(numbers.shift() ?? 0) % items.length];
    count('step');
    server.pass(seconds);
    server.tell(`${desk.name} ${move}${desk.skewSeconds ? ` (clock ${desk.skewSeconds} s)` : ''}`);
    desk.choice = luck.at(-1);
    await MOVES[move][1]({ desk, server, pick, step: index + 1 });
    if (desk.queue.items.value.length > 0) checkAnyDesk(boardOf(desk.shown, agency, desk.now));
    if (network !== 'slow') await desk.sync({ loseReply: network === 'loses the reply' });
    for (const other of desks) if (other !== desk) await other.sync();
  }

  server.tell('Every desk comes back');
  for (const desk of [...desks, ...desks]) {
    desk.online = true;
    await desk.sync();
  }
  const truth = plain(boardOf(server.state, agency, server.now));
  for (const desk of desks) {
    deepStrictEqual(plain(boardOf(desk.shown, agency, server.now)), truth);
    for (const id of desk.saved) {
      const kept = server.state.receipts.has(id) || desk.refused.some(({ command }) => command.id === id);
      must(kept, 7, `Entry ${id} showed as saved, and is neither in the log nor on the desk.`);
    }
  }
}

/**
 * Plays outages until it has taken this many steps, and throws the shortest story that it can find of a broken promise.
 * Gives how often each command, flag and alert came up. CADDOWN_SEED plays other outages.
 */
export async function simulate(steps: number, seed = Number(process.env.CADDOWN_SEED ?? 2026)) {
  const counts: Record<string, number> = { step: 0 };
  const count = (what: string) => {
    counts[what] = (counts[what] ?? 0) + 1;
  };
  let brokenAt: number | undefined;
  const keepsPromises = fc.asyncProperty(outage, async ({ planned, steps }) => {
    const ahead = planned && { kind: 'planned', plannedStart: '2026-03-14T08:00:00.000Z' };
    const server = new Server(ahead || { lastRunNumber: '1000' }, agency, count);
    try {
      await play(server, steps, count);
    } catch (error) {
      brokenAt ??= counts.step;
      const story = [`First broken at step ${brokenAt}. Shortened:`, ...server.story, error.message].join('\n');
      throw new Error(story, { cause: error });
    }
  });
  for (let round = 0; counts.step < steps; round += 1) {
    const { failed, errorInstance } = await fc.check(keepsPromises, { seed: seed + round * 1_000_003, numRuns: 10 });
    if (failed) throw errorInstance;
  }
  return counts;
}
