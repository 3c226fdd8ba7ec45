import { type Card, type Response, reachedScene, STAGES } from '../cards/card.ts';
import type { Stamp } from '../log/entry.ts';
import { earlier, isFuture } from '../time.ts';
import type { Instant } from '../values.ts';
import { isInService, type OffCardStatus } from './events.ts';

/** Why nobody can say that a unit is free. */
export const DOUBT_WORDS = {
  wasInCad: 'Was in CAD when it failed again',
  onCall: 'Last heard on a call',
  postdated: 'Its last status is dated in the future',
} as const;
export type Doubt = keyof typeof DOUBT_WORDS;

/** What is known of a unit apart from the card that it is on. */
export interface Standing {
  status: OffCardStatus;
  since: Instant;
  location?: string;
  /** Why it is out of service or off duty. */
  reason?: string;
  doubt?: Doubt;
  /** The doubt that it was under when CAD failed again, which only a status lifts. */
  earlierDoubt?: Doubt;
  /** The card that was ended while the unit was on its way there, until the crew is told or heard from. */
  stoodDownFrom?: string;
}

/** One thing heard from a unit, or learned about it. With no status and no doubt, it is an answer to roll call. */
export interface Word {
  /** That of its radio log entry, or of its response. */
  id: string;
  at: Instant;
  /** The time that it came with, where that lay in the future. */
  dated?: Instant;
  status?: OffCardStatus;
  /** Null when the unit has moved and nobody has said where to. */
  location?: string | null;
  reason?: string;
  doubt?: Doubt;
  stoodDownFrom?: string;
  struck?: boolean;
  /** It only follows from another word of the same moment, which therefore counts instead. */
  yields?: true;
}

/** A unit's latest words, oldest first, and how it stood before them. */
export interface Hearing {
  before: Standing;
  words: Word[];
}

/** More than anyone takes back in a row. The bound keeps a write flat however long the unit works. */
const WORDS_KEPT = 16;

export const isAnswer = ({ status, doubt }: Word): boolean => !status && !doubt;

function after(standing: Standing, word: Word): Standing {
  if (word.struck) return standing;
  if (isAnswer(word))
    return standing.doubt === 'wasInCad' ? { ...standing, since: word.at, doubt: standing.earlierDoubt } : standing;
  if (word.doubt === 'wasInCad' && standing.status === 'offDuty') return standing;
  const { status = standing.status, at: since, doubt, stoodDownFrom } = word;
  // A unit that is heard on a call with no card is no longer at its post.
  const { location = doubt === 'onCall' && !word.status ? null : standing.location } = word;
  const reason = word.status ? word.reason : standing.reason;
  const underneath = standing.doubt === 'wasInCad' ? standing.earlierDoubt : standing.doubt;
  const earlierDoubt = doubt === 'wasInCad' ? underneath : undefined;
  return { status, since, location: location ?? undefined, reason, doubt, earlierDoubt, stoodDownFrom };
}

/** The words count in the order in which they were said, whatever the order in which they arrived. */
export const standingOf = ({ before, words }: Hearing): Standing => words.reduce(after, before);

export const without = (hearing: Hearing, id: string): Hearing => ({
  ...hearing,
  words: hearing.words.filter((word) => word.id !== id),
});

/** Adds a word or replaces its earlier version. Of two at one moment, the one that arrived later counts. */
export function withWord(hearing: Hearing, word: Word): Hearing {
  const index = hearing.words.findIndex(({ id, at }) => id === word.id && at === word.at);
  if (index >= 0) return { ...hearing, words: hearing.words.with(index, word) };
  const { before, words: others } = without(hearing, word.id);
  const place = others.findLastIndex(({ at }) => (word.yields ? at < word.at : at <= word.at)) + 1;
  if (others.length < WORDS_KEPT) return { before, words: others.toSpliced(place, 0, word) };
  if (place === 0) return { before, words: others };
  return { before: others.slice(0, 1).reduce(after, before), words: others.toSpliced(place, 0, word).slice(1) };
}

function whereItCleared({ fields }: Card, response: Response): Word['location'] {
  const { times, brokenOff, fields: own } = response;
  if (own.availableFrom) return own.availableFrom;
  if (times.atHospital) return own.destination ?? null;
  if (times.transporting) return brokenOff ? null : (own.destination ?? null);
  if (reachedScene(response)) return (fields.location ?? fields.rendezvous)?.slice(0, 200) ?? null;
  return times.enRoute ? null : undefined;
}

/** A word, with the time that it came with, if any. */
export type Said = Omit<Word, 'at' | 'dated'> & { at?: Instant };

/** The last that a response tells of its unit. A unit that was sent is in service, and free only once it has cleared. */
export function lastWordOf(card: Card, response: Response): Said {
  const { id, times, stoodDown, brokenOff } = response;
  const at = STAGES.flatMap((stage) => times[stage] ?? [])
    .sort()
    .at(-1);
  const doubt = at !== undefined && at === times.available ? undefined : 'onCall';
  const location = whereItCleared(card, response);
  return {
    id,
    at,
    status: 'available',
    location,
    doubt,
    stoodDownFrom: stoodDown && card.id,
    yields: brokenOff && true,
  };
}

/** No word is from the future. One that is dated well into it counts from its arrival, and frees no unit. */
export function placedInTime({ words }: Hearing, said: Said, event: Stamp): Word {
  const known = words.find(({ id }) => id === said.id);
  const dated = said.at ?? known?.at ?? event.at;
  const unmoved = known !== undefined && (known.dated ?? known.at) === dated;
  const at = unmoved ? known.at : earlier(event.recordedAt, dated);
  const postdated =
    (unmoved ? known.doubt === 'postdated' : isFuture(dated, at)) || (event.postdated && at === event.at);
  const frees = said.status !== undefined && isInService(said.status);
  return {
    ...said,
    at,
    ...(dated !== at && { dated }),
    ...(postdated && frees && !said.doubt && { doubt: 'postdated' }),
  };
}
