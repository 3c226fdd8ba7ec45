import type { Agency } from '../../functions/domain/agency/schema.ts';
import { STAGES } from '../../functions/domain/cards/card.ts';
import { missingFrom } from '../../functions/domain/cards/checks.ts';
import { numberKey } from '../../functions/domain/cards/state.ts';
import { lastTimeOf, type PaperCard, timesIn } from '../../functions/domain/paper/card.ts';
import { compareInstants, later } from '../../functions/domain/time.ts';
import { callSignKey, unitAmong } from '../../functions/domain/units/call-signs.ts';
import { type Instant, UNKNOWN_UNIT } from '../../functions/domain/values.ts';
import type { Cue } from './stage.ts';

/** One run of the sheet, and how the drill plays it. */
export interface Call {
  cardId: string;
  receivedAt: Instant;
  endsAt: Instant;
  /** The first is the card. Any others say what some of its rows had otherwise. */
  copies: [PaperCard, ...PaperCard[]];
  /** It can go through a dispatcher's ordinary commands without one question or flag. */
  live: boolean;
}

function isRegular({ origin, receivedAt = '', fields, responses }: PaperCard): boolean {
  const inOrder = (times: Instant[]): boolean => times.every((at, index) => at >= (times[index - 1] ?? receivedAt));
  return (
    origin === 'paper' &&
    responses.every(({ unitId }) => unitId !== UNKNOWN_UNIT) &&
    new Set(responses.map(({ unitId }) => unitId)).size === responses.length &&
    responses.every(({ times }) => inOrder(timesIn(times))) &&
    missingFrom({ fields, responses: responses.map((response) => ({ ...response, id: '', als: false })) }).length === 0
  );
}

interface Spell {
  call: Call;
  from: Instant;
  to: Instant;
}

/** When each unit is on which call, in order. */
export function spellsByUnit(calls: readonly Call[]): Map<string, Spell[]> {
  const spells = new Map<string, Spell[]>();
  for (const call of calls) {
    for (const { unitId, times } of call.copies[0].responses) {
      const known = timesIn(times).sort();
      if (!spells.has(unitId)) spells.set(unitId, []);
      spells.get(unitId)?.push({ call, from: known[0] ?? call.receivedAt, to: known.at(-1) ?? call.receivedAt });
    }
  }
  for (const each of spells.values()) each.sort((a, b) => compareInstants(a.from, b.from));
  return spells;
}

/** A unit has one call sign throughout the drill: the sheet's first spelling of it, even where the lineup has another. */
export function inOneSpelling(agency: Agency, cards: readonly PaperCard[]): { agency: Agency; cards: PaperCard[] } {
  const written = new Set(cards.flatMap(({ responses }) => responses.map(({ unitId }) => unitId)));
  const unitOf = new Map([...written].map((id) => [id, unitAmong(agency.lineup, id) ?? callSignKey(id)]));
  const spellings = new Map([...unitOf].reverse().map(([id, unit]) => [unit, id]));
  const spell = (id: string): string => spellings.get(unitOf.get(id) ?? id) ?? id;
  return {
    agency: { ...agency, lineup: agency.lineup.map((unit) => ({ ...unit, id: spellings.get(unit.id) ?? unit.id })) },
    cards: cards.map((card) => ({
      ...card,
      responses: card.responses.map((response) => ({ ...response, unitId: spell(response.unitId) })),
    })),
  };
}

export function callsOf(cards: readonly PaperCard[]): Call[] {
  const byNumber = new Map<string, Call>();
  for (const card of cards) {
    const { runNumber, receivedAt } = card;
    if (!receivedAt) throw new Error(`Run ${runNumber} does not say when it was received.`);
    const endsAt = lastTimeOf(card) ?? receivedAt;
    const known = byNumber.get(numberKey(runNumber));
    const call: Call = known
      ? { ...known, endsAt: later(endsAt, known.endsAt), copies: [...known.copies, card], live: false }
      : { cardId: `call-${byNumber.size + 1}`, receivedAt, endsAt, copies: [card], live: isRegular(card) };
    byNumber.set(numberKey(runNumber), call);
  }
  const calls = [...byNumber.values()].sort((a, b) => compareInstants(a.receivedAt, b.receivedAt));
  for (const spells of spellsByUnit(calls).values()) {
    let longest: Spell | undefined;
    for (const spell of spells) {
      if (longest && spell.from <= longest.to) for (const { call } of [spell, longest]) call.live = false;
      if (!longest || spell.to > longest.to) longest = spell;
    }
  }
  return calls;
}

function liveCues({ cardId, receivedAt, endsAt, copies: [{ runNumber, fields, responses, notes }] }: Call): Cue[] {
  return [
    { at: receivedAt, command: { type: 'OpenCard', id: cardId, runNumber, fields } },
    ...notes.map((text): Cue => ({ at: receivedAt, command: { type: 'AddNote', cardId, text } })),
    ...responses.flatMap(({ unitId, times, fields }) =>
      STAGES.flatMap((status): Cue[] => {
        const at = times[status];
        if (!at) return [];
        return status === 'dispatched'
          ? [{ at, command: { type: 'AssignUnit', cardId, unitId, fields } }]
          : [{ at, command: { type: 'SetUnitStatus', cardId, unitId, status } }];
      }),
    ),
    { at: endsAt, command: { type: 'CloseCard', cardId } },
  ];
}

function paperCues({ cardId, endsAt: at, copies }: Call): Cue[] {
  return copies.map((card, index) => ({
    at,
    command: {
      type: 'RecordPaperCard',
      id: index === 0 ? cardId : `${cardId}.${index}`,
      late: true,
      finished: true,
      ...card,
    },
  }));
}

export const callCues = (call: Call): Cue[] => (call.live ? liveCues(call) : paperCues(call));
