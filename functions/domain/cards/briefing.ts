import * as z from 'zod';
import { type Instant, keysOf } from '../values.ts';
import { activeResponses, type Card, type Response, reachedScene } from './card.ts';

/** What a responding crew must hear of, when it changes. */
const TOPICS = [
  'hazard',
  'priority',
  'emsResponse',
  'fireResponse',
  'policeResponse',
  'location',
  'apartment',
  'rendezvous',
  'callType',
  'breathing',
  'conscious',
  'disposition',
  'dropped',
] as const;
export type Topic = (typeof TOPICS)[number];

/** A crew that is with the patient knows these better than the card does. */
const BEFORE_ARRIVAL: readonly Topic[] = ['callType', 'breathing', 'conscious', 'disposition'];

export const briefingSchema = z.lazy(() => z.partialRecord(z.enum(TOPICS), z.string().nullable()));
export type Briefing = Partial<Record<Topic, string | null>>;

/** What a crew that was read the card at this moment would know. */
export function briefingOf({ fields, responses }: Card): Record<Topic, string | null> {
  const replaced = ({ times: { available = '' } }: Response): boolean =>
    responses.some(({ brokenOff, times: { dispatched = '' } }) => !brokenOff && dispatched >= available);
  const dropped = responses.filter((each) => each.brokenOff && !replaced(each)).map(({ unitId }) => unitId);
  const told = { ...fields, dropped: dropped.join(', ') || undefined };
  return Object.fromEntries(TOPICS.map((topic) => [topic, told[topic] ?? null])) as Record<Topic, string | null>;
}

/** Where `known` differs from the card, or undefined if it does not. */
export function behind(card: Card, known: Briefing): Briefing | undefined {
  const current = briefingOf(card);
  const differing = keysOf(known).filter((topic) => known[topic] !== undefined && known[topic] !== current[topic]);
  return differing.length > 0 ? Object.fromEntries(differing.map((topic) => [topic, known[topic]])) : undefined;
}

/** What someone who read the card at `at` cannot have known. */
export function changedSince(card: Card, at: Instant): Topic[] {
  return TOPICS.filter((topic) => (card.editedAt[topic] ?? at) > at);
}

/** A crew that has left may be put back on the call, by an undo or a correction. It must then hear of these. */
const AFTER_LEAVING: readonly Topic[] = ['hazard', 'priority', 'location', 'apartment'];

/** Keeps, on each response that was on `old`, what its crew knew before the card became `card`. */
export function keepBriefings(old: Card, card: Card): Card {
  const running = activeResponses(old);
  const moved = AFTER_LEAVING.some((topic) => Reflect.get(old.fields, topic) !== Reflect.get(card.fields, topic));
  const anyDropped = [old, card].some(({ responses }) => responses.some(({ brokenOff }) => brokenOff));
  if (!moved && (running.length === 0 || (old.fields === card.fields && !anyDropped))) return card;
  const before = briefingOf(old);
  const essentials = Object.fromEntries(AFTER_LEAVING.map((topic) => [topic, before[topic]]));
  const responses = card.responses.map((response) => {
    if (!old.responses.some(({ id }) => id === response.id)) return response;
    const isRunning = !response.times.available && running.some(({ id }) => id === response.id);
    if (!isRunning && !moved) return response;
    const knows = behind(card, { ...(isRunning ? before : essentials), ...response.knows });
    return knows || response.knows ? { ...response, knows } : response;
  });
  return { ...card, responses };
}

const gist = (text: string | null): string => (text ?? '').toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

const NAMES: Partial<Record<Topic, string>> = {
  emsResponse: 'EMS response',
  fireResponse: 'fire response',
  policeResponse: 'police response',
  location: 'address',
};

function news(topic: Topic, was: string | null, is: string | null): string | undefined {
  const formerly = was ? ` (was ${was})` : '';
  switch (topic) {
    case 'hazard':
      return is ? `HAZARD: ${is}` : `hazard withdrawn${formerly}`;
    case 'breathing':
    case 'conscious':
      return is === 'no' ? `patient is not ${topic}` : undefined;
    case 'disposition':
      return is ? `call ended as ${is}` : 'the call is on again';
    case 'dropped': {
      const gone = (is ?? '').split(', ').filter((unitId) => unitId && !was?.split(', ').includes(unitId));
      return gone.length > 0 ? `${gone.join(', ')} left the call, and nobody has been sent instead` : undefined;
    }
    case 'callType':
      return was && is ? `call type ${is}${formerly}` : undefined;
    default:
      return `${NAMES[topic] ?? topic} ${is ?? 'withdrawn'}${formerly}`;
  }
}

/** What this crew has not been told, in words to read to it. */
export function untold(card: Card, response: Response): string[] {
  const { knows, stoodDown, times } = response;
  if (times.available) return stoodDown && card.status !== 'open' ? ['the call is canceled'] : [];
  if (!knows || card.status !== 'open') return [];
  const current = briefingOf(card);
  return TOPICS.flatMap((topic) => {
    const was = knows[topic];
    if (was === undefined || gist(was) === gist(current[topic])) return [];
    if (reachedScene(response) && BEFORE_ARRIVAL.includes(topic)) return [];
    return news(topic, was, current[topic]) ?? [];
  });
}
