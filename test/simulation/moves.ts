import { addSeconds, localTime } from '../../functions/domain/time.ts';
import type { Desk } from './desk.ts';
import type { Server } from './server.ts';

export const UNITS = ['M1', 'M2', 'M3', 'E7'];

/** A move's luck. Each call takes the next of the step's numbers, so that a failing step shrinks toward the first choices. */
export type Pick = <Item>(items: readonly Item[]) => Item;

interface Turn {
  desk: Desk;
  server: Server;
  pick: Pick;
  /** The step's number, which makes each hazard, address and description one of a kind. */
  step: number;
}

const PRIORITIES = ['3', '1', '2'];
const NEXT = { dispatched: 'er', enRoute: 'os', onScene: 'tx general', transporting: 'ah', atHospital: 'av' };

const cards = ({ desk }: Turn) => desk.shown.cards.values();
const openCards = (turn: Turn) => cards(turn).filter(({ status }) => status === 'open');
const clock = ({ desk, server }: Turn, seconds: number) =>
  localTime(addSeconds(desk.now, seconds), server.agency.zone).replace(':', '');

/** A move on one of the cards, if there are any. */
const on = (among: typeof cards, move: (turn: Turn, card) => Promise<void>) => async (turn: Turn) => {
  const card = turn.pick(among(turn));
  if (card) await move(turn, card);
};

const edit = ({ desk }: Turn, card, fields) => desk.enter({ type: 'EditCard', cardId: card.id, fields });

const newCall = ({ pick, step }: Turn) => ({
  location: `${step} Elm St`,
  description: `call ${step}`,
  priority: pick([...PRIORITIES, undefined]),
  hazard: pick([undefined, undefined, `hazard${step}`]),
});

/** The same card, or another call, as written on paper. */
function paperCard(turn: Turn) {
  const { desk, server, pick, step } = turn;
  const copied = pick([undefined, ...server.board.cards.values()]);
  const began = addSeconds(desk.now, -pick([300, 1500]));
  const stages = ['dispatched', 'onScene', 'available'].slice(0, pick([3, 0, 1, 2]));
  const times = Object.fromEntries(stages.map((stage, index) => [stage, addSeconds(began, 60 * (index + 1))]));
  return {
    type: 'RecordPaperCard',
    runNumber: copied?.runNumber ?? `P${step}`,
    receivedAt: copied?.receivedAt ?? began,
    fields: {
      location: copied?.fields.location ?? `${step} Oak Rd`,
      priority: pick(PRIORITIES),
      hazard: pick([undefined, `hazard${step}`]),
    },
    responses: stages.length > 0 ? [{ unitId: pick([...UNITS, 'M-3']), times }] : [],
  };
}

/** What can happen in one step, and how often. */
export const MOVES: Record<string, [weight: number, move: (turn: Turn) => unknown]> = {
  'takes a call': [9, (turn) => turn.desk.enter({ type: 'OpenCard', fields: newCall(turn) })],
  dispatches: [11, on(openCards, ({ desk, pick }, card) => desk.type(`${pick(UNITS)} d ${card.runNumber}`))],
  'hears the next status': [
    12,
    on(
      (turn) => openCards(turn).flatMap(({ responses }) => responses.filter(({ times }) => !times.available)),
      ({ desk }, { unitId, times }) =>
        desk.type(`${unitId} ${NEXT[Object.keys(NEXT).findLast((stage) => times[stage])]}`),
    ),
  ],
  'hears any status': [
    12,
    (turn) => {
      const { desk, pick } = turn;
      const unit = pick([...UNITS, 'm-3']);
      const status = pick([
        'av',
        'oos',
        'av',
        'os',
        'er',
        'oos',
        'av refusal',
        'off',
        'rc av',
        'rc',
        'disregard',
        'in quarters',
      ]);
      return desk.type(`${unit} ${status}${pick(['', '', '', ` @${clock(turn, -200)}`, ` @${clock(turn, 70)}`])}`);
    },
  ],
  'swaps units': [1, ({ desk, pick }) => desk.type(`swap ${pick(UNITS)} ${pick(UNITS)}`)],
  'opens an on-site': [1, ({ desk, pick, step }) => desk.type(`${pick(UNITS)} onsite at ${step} Bay St`)],
  regrades: [4, on(openCards, ({ desk, pick }, card) => desk.type(`${card.runNumber} pri ${pick(PRIORITIES)}`))],
  'edits the hazard': [
    5,
    on(openCards, (turn, card) => {
      const fresh = `hazard${turn.step}`;
      return edit(turn, card, {
        hazard: turn.pick([[card.fields.hazard, fresh].filter(Boolean).join(', '), fresh, null]),
      });
    }),
  ],
  'corrects the address': [1, on(openCards, (turn, card) => edit(turn, card, { location: `${turn.step} Ash Ln` }))],
  'tells a crew': [
    3,
    on(openCards, ({ desk, pick }, card) =>
      desk.enter({ type: 'TellCrew', cardId: card.id, unitId: pick(card.responses)?.unitId ?? 'M1' }),
    ),
  ],
  'chooses a call': [
    2,
    on(openCards, ({ desk, pick }, card) =>
      desk.enter({ type: 'ChooseCall', cardId: card.id, unitId: pick(card.responses)?.unitId }),
    ),
  ],
  'takes a wrong unit off': [
    1,
    on(openCards, ({ desk, pick }, card) => {
      const { id: responseId, unitId } = pick(card.responses) ?? {};
      return desk.enter({ type: 'WithdrawAssignment', cardId: card.id, unitId, responseId });
    }),
  ],
  merges: [
    5,
    on(openCards, (turn, card) =>
      turn.desk.enter({
        type: 'MergeCard',
        cardId: card.id,
        intoCardId: turn.pick(cards(turn).filter(({ id }) => id !== card.id))?.id,
      }),
    ),
  ],
  'ends a card': [
    4,
    on(openCards, ({ desk, pick }, { id: cardId }) =>
      desk.enter(
        pick([
          { type: 'CloseCard', cardId, disposition: 'CANCELLED', incompleteReason: 'Busy' },
          { type: 'VoidCard', cardId, reason: 'Mistake' },
          { type: 'MarkEnteredInCad', cardId },
        ]),
      ),
    ),
  ],
  reopens: [
    2,
    on(
      (turn) => cards(turn).filter(({ status }) => status !== 'open'),
      ({ desk }, card) => desk.enter({ type: 'ReopenCard', cardId: card.id }),
    ),
  ],
  undoes: [6, ({ desk }) => desk.undo()],
  'starts a roll call': [1, ({ desk }) => desk.enter({ type: 'StartRollCall' })],
  'imports a paper card': [4, (turn) => turn.desk.enter(paperCard(turn))],
  'reports on CAD': [
    4,
    ({ desk, server, pick }) => {
      const lastRunNumber = pick([undefined, server.model.numbers.cadsLast]);
      const { phase } = desk.shown;
      if (phase === 'down') return desk.enter({ type: 'RestoreCad', at: addSeconds(desk.now, pick([0, 60])) });
      return desk.enter({ type: phase === 'planned' ? 'StartDowntime' : 'ReportCadFailedAgain', lastRunNumber });
    },
  ],
  'moves a unit to CAD': [4, ({ desk, pick }) => desk.enter({ type: 'MoveUnits', unitIds: [pick(UNITS)] })],
  'logs CAD’s last number': [
    1,
    ({ desk, server, pick }) =>
      desk.enter({
        type: 'LogLastRunNumber',
        lastRunNumber: String(Number(server.model.numbers.cadsLast) + pick([0, 2])),
      }),
  ],
  'goes offline': [
    5,
    ({ desk, pick }) => {
      desk.online = false;
      desk.skewSeconds = pick([0, 0, 45, -45, 600, -600]);
    },
  ],
  'is back online': [
    6,
    ({ desk, pick }) => {
      desk.online = true;
      desk.skewSeconds = pick([0, 0, 0, 30, -30]);
    },
  ],
  'answers what the server asked': [2, ({ desk }) => desk.answerRefusals()],
  'sees a request repeated': [
    2,
    ({ server, pick }) => server.firstApplied.length > 0 && server.take(pick(server.firstApplied)),
  ],
  'sees a program reuse an id': [
    1,
    (turn) => {
      const { id } = turn.pick(turn.server.firstApplied) ?? {};
      if (id) turn.server.take({ type: 'OpenCard', id, fields: newCall(turn), late: turn.pick([false, true]) });
    },
  ],
};
