import { sameWording } from '../cards/address.ts';
import { type Card, type Response, STAGE_WORDS, STAGES, type Times } from '../cards/card.ts';
import { cardsLike } from '../cards/duplicates.ts';
import { fieldWords } from '../cards/fields.ts';
import { startOf } from '../cards/state.ts';
import { localDateTime } from '../time.ts';
import { type Instant, keysOf } from '../values.ts';
import { type PaperResponse, timesIn } from './card.ts';
import { notBefore, timesAgree } from './minutes.ts';

/** What the paper adds to blanks, and in words where it says something else. */
export interface Comparison<Values> {
  adds: Values;
  differences: string[];
}

const TIME_FIELDS = ['cancelledAt', 'rendezvousEta'];

/** These say who kept each copy, so two copies are expected to differ in them. */
const OF_THE_COPY = ['site', 'callTakerId', 'takenBy', 'controller', 'channelDispatcher', 'cancelledAt'];

const QUOTED_CHARACTERS = 500;

const gist = (value: unknown): string =>
  String(value)
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

function agree(card: Card, name: string, ours: unknown, theirs: unknown): boolean {
  if (typeof ours !== 'string' || typeof theirs !== 'string') return ours === theirs;
  if (TIME_FIELDS.includes(name)) return timesAgree(ours, theirs);
  if (name === 'cadNumber') return gist(ours).replace(/^0+/, '') === gist(theirs).replace(/^0+/, '');
  if (name === 'location' && sameWording(ours, theirs)) return true;
  const alike = name === 'callbackNumber' && cardsLike({ callbackNumber: theirs }, [card]).length > 0;
  return alike || gist(ours) === gist(theirs);
}

export function compareFields<Fields extends object>(
  card: Card,
  ours: Fields,
  theirs: Fields,
  whose = '',
): Comparison<Partial<Fields>> {
  const comparison: Comparison<Partial<Fields>> = { adds: {}, differences: [] };
  const quote = (value: unknown): string => `"${String(value).replace(/\s+/g, ' ').slice(0, QUOTED_CHARACTERS)}"`;
  for (const name of keysOf(theirs)) {
    if (theirs[name] === undefined) continue;
    if (ours[name] === undefined) comparison.adds[name] = theirs[name];
    else if (!OF_THE_COPY.includes(name) && !agree(card, name, ours[name], theirs[name])) {
      comparison.differences.push(
        `${whose}${fieldWords(name)} is ${quote(ours[name])} here and ${quote(theirs[name])} on the other copy`,
      );
    }
  }
  return comparison;
}

export function timeDifference(what: string, ours: Instant, theirs: Instant, zone: string): string[] {
  if (timesAgree(ours, theirs)) return [];
  const [here, there] = [localDateTime(ours, zone), localDateTime(theirs, zone)];
  const from = here.slice(0, 10) === there.slice(0, 10) ? 11 : 0;
  return [`${what} at ${here.slice(from)} here and ${there.slice(from)} on the other copy`];
}

/** `ours` is what the card knows of the response, which may be nothing. */
export function compareTimes(card: Card, ours: Times, theirs: PaperResponse, zone: string): Comparison<Times> {
  const comparison: Comparison<Times> = { adds: {}, differences: [] };
  let previous = card.receivedAt;
  for (const stage of STAGES) {
    const [here, there] = [ours[stage], theirs.times[stage]];
    if (here && there) {
      comparison.differences.push(...timeDifference(`${theirs.unitId} was ${STAGE_WORDS[stage]}`, here, there, zone));
    } else if (there) {
      comparison.adds[stage] = notBefore(there, previous);
    }
    previous = here ?? comparison.adds[stage] ?? previous;
  }
  return comparison;
}

/** Pairs the responses of each unit, nearest in time first, since a unit can go to one call twice. */
export function pairResponses(card: Card, written: readonly PaperResponse[]): Map<PaperResponse, Response> {
  const candidates = written.flatMap((theirs) => {
    const start = Date.parse(timesIn(theirs.times)[0] ?? card.receivedAt);
    return card.responses
      .filter(({ unitId }) => unitId === theirs.unitId)
      .map((ours) => ({ theirs, ours, apart: Math.abs(Date.parse(startOf(card, ours)) - start) }));
  });
  const pairs = new Map<PaperResponse, Response>();
  const taken = new Set<Response>();
  for (const { theirs, ours } of candidates.sort((a, b) => a.apart - b.apart)) {
    if (pairs.has(theirs) || taken.has(ours)) continue;
    pairs.set(theirs, ours);
    taken.add(ours);
  }
  return pairs;
}
