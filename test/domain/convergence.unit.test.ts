import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { activeResponses, isIncident, STAGES } from '../../functions/domain/cards/card.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { execute } from '../../functions/domain/downtime/execute.ts';
import { fromSnapshot, toSnapshot } from '../../functions/domain/downtime/snapshot.ts';
import { emptyState, fold } from '../../functions/domain/downtime/state.ts';
import { ForkableMap } from '../../functions/domain/log/forkable-map.ts';
import { fork } from '../../functions/domain/log/state.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { STATUSES } from '../../functions/domain/units/events.ts';
import { matrix, radioLogInOrder } from '../../functions/domain/units/matrix.ts';
import { exampleAgency, Floor } from '../support/floor.ts';

const settings = { seed: Number(process.env.CADDOWN_SEED ?? 2026), numRuns: Number(process.env.CADDOWN_RUNS ?? 150) };
const agency = { ...exampleAgency(), lineup: exampleAgency().lineup.slice(0, 2) };
const CARDS = ['a', 'b', 'c', 'd'];

const one = fc.constantFrom;
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const cardId = one(...CARDS);
const unitId = one('M1', 'M2', 'X9');
const of = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields });
const heavy = (arbitrary) => ({ arbitrary, weight: 4 });

const command = fc.oneof(
  heavy(cardId.map((id) => ({ type: 'OpenCard', id, fields: { location: id < 'c' ? '1 Elm St' : '2 Oak Rd' } }))),
  heavy(of('AssignUnit', { cardId, unitId, whenBusy: maybe(one('divert', 'queue')), anyway: fc.boolean() })),
  heavy(of('SetUnitStatus', { unitId, status: one(...STATUSES), cardId: maybe(cardId) })),
  of('EditCard', { cardId, fields: fc.record({ priority: one('1', '2', null), hazard: maybe(fc.string()) }) }),
  of('AddNote', { cardId, text: fc.string({ minLength: 1, unit: 'grapheme' }) }),
  of('CorrectTime', { cardId, unitId, stage: one(...STAGES), time: one(null, '2026-03-14T06:59:00Z') }),
  of('WithdrawAssignment', { cardId, unitId }),
  of('CloseCard', { cardId, clearUnits: fc.boolean(), disposition: maybe(one('CANCELLED')) }),
  of('VoidCard', { cardId, reason: one('Mistake'), clearUnits: fc.boolean() }),
  of('MergeCard', { cardId, intoCardId: cardId }),
  of('ReopenCard', { cardId }),
  of('AnswerRollCall', { unitId }),
  of('MoveUnits', { unitIds: fc.array(unitId, { minLength: 1 }), anyway: fc.boolean() }),
  of('MarkEnteredInCad', { cardId, anyway: fc.boolean() }),
  fc.oneof(of('RestoreCad'), of('ReportCadFailedAgain')),
);

/** Commands, some of them made offline a while ago, as they reach the server: shuffled, and some more than once. */
const traffic = fc
  .array(fc.tuple(command, maybe(fc.nat(900))), { minLength: 10, maxLength: 60 })
  .map((list) => list.map(([each, age], index) => ({ id: `k${index}`, ...each, age })))
  .chain((list) => fc.shuffledSubarray([...list, ...list], { minLength: list.length }));

function play(deliveries, afterEach = (_floor, _command, _result) => {}) {
  const floor = new Floor({ lastRunNumber: '100' }, agency);
  for (const { age, ...each } of deliveries) {
    floor.pass(45);
    const sent = age === undefined ? each : { ...each, late: true, at: addSeconds(floor.now, -age) };
    afterEach(floor, sent, floor.attempt(sent));
  }
  return floor;
}

const plain = (value) => JSON.parse(JSON.stringify(value));
const contents = (state) =>
  plain(
    Object.fromEntries(
      Object.entries(state).map(([name, value]) => [
        name,
        value instanceof ForkableMap ? [value.keys(), value.values()] : value,
      ]),
    ),
  );
const board = (state) => plain([state.phase, sortOpenCards(state), matrix(state, agency), radioLogInOrder(state)]);

describe('whatever the order and repetition of online and offline commands', () => {
  it('every console ends with the same board, however it was paged and whatever it had pending', () => {
    fc.assert(
      fc.property(traffic, traffic, fc.integer({ min: 1, max: 9 }), (deliveries, pending, pageSize) => {
        const floor = play(deliveries);
        const console = emptyState();
        while (console.seq < floor.state.seq) {
          // A reply that overlaps the last one, then a few unsent commands shown on top.
          fold(console, plain(floor.entries.slice(Math.max(0, console.seq - 2), console.seq + pageSize)));
          const shown = fork(console);
          for (const { age: _age, ...each } of pending.slice(0, 8)) {
            execute(shown, each, { user: { username: 'desk', roles: ['supervisor'] }, agency, now: floor.now });
          }
        }
        expect(board(console)).toEqual(board(floor.state));
        expect(contents(console)).toEqual(contents(floor.state));
      }),
      settings,
    );
  });

  it('a checkpoint plus the tail equals a full replay', () => {
    fc.assert(
      fc.property(traffic, fc.nat(), fc.nat(), (deliveries, first, second) => {
        const { entries, state } = play(deliveries);
        let resumed = emptyState();
        for (const cut of [first, second].map((n) => n % entries.length).sort((a, b) => a - b)) {
          resumed = fromSnapshot(toSnapshot(fold(resumed, entries.slice(0, cut))));
        }
        expect(contents(fold(resumed, entries))).toEqual(contents(state));
      }),
      settings,
    );
  });

  it('a fact is never refused, and a repeat gives the first result and records nothing', () => {
    fc.assert(
      fc.property(traffic, (deliveries) => {
        const firsts = new Map();
        const { entries } = play(deliveries, (_floor, sent, result) => {
          // An empty hazard or note is malformed, which a console catches before it queues anything.
          if (sent.late && result.problem?.code !== 'invalid') expect(result.outcome).toBe('applied');
          if (firsts.has(sent.id)) expect(result).toEqual(firsts.get(sent.id));
          else if (result.outcome === 'applied') firsts.set(sent.id, result);
        });
        expect(entries).toHaveLength(firsts.size + 1);
      }),
      settings,
    );
  });

  it('run numbers have no gaps, and no open card or busy unit is missing from the board', () => {
    fc.assert(
      fc.property(traffic, (deliveries) => {
        play(deliveries, ({ state }) => {
          const cards = state.cards.values();
          // Once CAD has failed again, its last number is not known.
          const counted = cards.filter(({ runNumber }) => !runNumber.startsWith('DT')).length;
          const numberAt = (index) => (index < counted ? String(101 + index) : `DT1-00${index - counted + 1}`);
          expect(cards.map(({ runNumber }) => runNumber)).toEqual(cards.map((_, index) => numberAt(index)));
          if (state.outages.length === 1) expect(counted).toBe(cards.length);
          const idsOf = (list) => list.map(({ id }) => id).sort();
          expect(idsOf(Object.values(sortOpenCards(state)).flat())).toEqual(
            idsOf(cards.filter(({ status }) => status === 'open')),
          );
          expect(state.backEntryCardIds.keys().sort()).toEqual(
            idsOf(cards.filter((card) => isIncident(card) && !card.entered)),
          );
          const busy = new Set(cards.flatMap(activeResponses).map(({ unitId }) => unitId));
          expect(
            new Set(
              matrix(state, agency)
                .filter(({ cardId }) => cardId)
                .map(({ unitId }) => unitId),
            ),
          ).toEqual(busy);
        });
      }),
      settings,
    );
  });
});
