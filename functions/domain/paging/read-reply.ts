import { type Delay, delayAtStartOf } from './read-delay.ts';
import { type Reaction, readReaction, THUMBS_DOWN, THUMBS_UP } from './read-reaction.ts';

/** From the plainest to the vaguest. "On my way" needs no question before it, while "ok" agrees with anything. */
const FOR = ['coming', 'yes', 'ack', 'ok'] as const;
const AGAINST = ['notComing', 'no', 'thumbsDown'] as const;

/** What the words say by themselves. What that comes to depends on what they answer: see `weigh`. */
export type Gist =
  | (typeof FOR)[number]
  | (typeof AGAINST)[number]
  /** Thanks, a heart or a laugh. */
  | 'pleasantry'
  /** A time and nothing else. */
  | 'delay'
  | 'reactionRemoved'
  | 'status'
  | 'optOut'
  | 'unclear';

export interface Said {
  gist: Gist;
  delay?: Delay;
  /** It has thanks in it, as the last word of an exchange does. */
  thanks?: true;
  /** The text that it reacts to. */
  quoted?: string;
}

export const isFor = (gist: Gist): boolean => FOR.some((each) => each === gist);
export const isAgainst = (gist: Gist): boolean => AGAINST.some((each) => each === gist);

/** Any of these, sent alone, cuts a phone off from the account's texts. None may ever be a command. */
const OPT_OUT = /^(stop|stopall|cancel|end|quit|remove|unsubscribe|opt ?out|td|arret)$/;
const STATUS =
  /^(?:please |whats the |what is the |any |cad |current )*(?:status(?: update)?|updates?)(?: please| pls| thanks)?[ ?]*$/;

const phrases = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join('|')})(?: |$)`);

const ATTEND = '(?:make it|come|respond|attend|get there|be there)(?: in)?';

/** Tried in this order, so that "no problem" is not a no. What has no gist is passed over. */
const VOCABULARY: [RegExp, Gist | undefined][] = [
  [
    phrases(
      'ok(?:ay)?|kk?|10[ -]?4|no (?:problem|worries)|np|sounds good|(?:copy|roger)(?: that)?',
      'got it|received|rcvd|noted|understood|will do|wilco|thumbsup',
    ),
    'ok',
  ],
  [phrases('ack(?:d|ed|nowledged?)?|1|confirm(?:ed)?|affirm(?:ative)?|yep|yeah|yup|sure|on it'), 'ack'],
  [phrases('y|yes'), 'yes'],
  [
    phrases(
      `(?:not|no longer) (?:available|able(?: to ${ATTEND})?|coming(?: in)?|responding)|unavailable|declined?|no can do`,
      `(?:cant|can ?not|unable)(?: to)?(?: ${ATTEND})?|(?:wont|will not|can no longer)(?: be able to)? ${ATTEND}`,
    ),
    'notComing',
  ],
  [
    phrases(
      'on (?:my|the) way(?: in)?|headed in|omw|otw|[ei]n ?route|responding|(?:coming|heading)(?: in)?|available',
      `(?:ill |will )?be (?:right )?there|(?:can|will|ill) ${ATTEND}`,
    ),
    'coming',
  ],
  [phrases('negative|no|nope|n'), 'no'],
  [phrases('thumbsdown'), 'thumbsDown'],
  [phrases('thank you|thanks|thx|ty|cheers|good luck|🙏'), 'pleasantry'],
  [phrases('sorry|sir|maam|i am|im|i|and|but|actually|after all|anymore|changed my mind|change of plans?'), undefined],
];

/** These put off a yes by nobody knows how long, and leave a no as it is. */
const ALL_SHIFT = phrases(
  'today|tonight|this week(?:end)?',
  'out of (?:town|state|the (?:area|country))|on (?:vacation|leave|pto)|(?:out |home )?sick|off duty',
);

function plainWords(written: string): string {
  return written
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|\p{Cf}|\p{Emoji_Modifier}|['‘’`]/gu, '')
    .replace(THUMBS_UP, ' thumbsup ')
    .replace(THUMBS_DOWN, ' thumbsdown ')
    .replace(/🙏/gu, ' 🙏 ')
    .replace(/[–—]/g, '-')
    .replace(/(?<!\d)[:-]|[:-](?!\d)|(?<=\p{L})\.|\.(?!\d)|[,;!~"“”()]/gu, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

const REACTIONS: Record<Reaction['shows'], Gist> = {
  up: 'ok',
  down: 'thumbsDown',
  question: 'unclear',
  removed: 'reactionRemoved',
  other: 'pleasantry',
};

const UNCLEAR: Said = { gist: 'unclear' };

function summed(gists: ReadonlySet<Gist>, delays: readonly Delay[], allShift: boolean): Said {
  const pro = FOR.find((gist) => gists.has(gist));
  const con = AGAINST.find((gist) => gists.has(gist));
  const thanks = gists.has('pleasantry') ? ({ thanks: true } as const) : {};
  if ((pro && con) || delays.length > 1) return UNCLEAR;
  if (con) return { gist: con, ...thanks };
  if (allShift) return UNCLEAR;
  const [delay] = delays;
  if (delay) return { gist: pro ? 'coming' : 'delay', delay };
  return pro || thanks.thanks ? { gist: pro ?? 'pleasantry', ...thanks } : UNCLEAR;
}

/**
 * A reply has a gist only if every word of it is understood and they all point one way. "ok but not until 9" and
 * "yes?" have none, because a wrong guess stops the search for someone who will come.
 */
export function readReply(written: string): Said {
  const reaction = readReaction(written);
  if (reaction) return { gist: REACTIONS[reaction.shows], quoted: reaction.quoted };
  let rest = plainWords(written);
  if (OPT_OUT.test(rest)) return { gist: 'optOut' };
  if (STATUS.test(rest)) return { gist: 'status' };
  // "Yes but" was sent before its end was typed.
  if (/(?:^| )but$/.test(rest)) return UNCLEAR;
  const gists = new Set<Gist>();
  const delays: Delay[] = [];
  let allShift = false;
  while (rest) {
    const timed = delayAtStartOf(rest);
    if (timed) {
      delays.push(timed.delay);
      rest = timed.rest;
      continue;
    }
    allShift ||= ALL_SHIFT.test(rest);
    const [pattern, gist] = VOCABULARY.find(([each]) => each.test(rest)) ?? [ALL_SHIFT];
    const [phrase] = pattern.exec(rest) ?? [];
    if (!phrase) return UNCLEAR;
    if (gist) gists.add(gist);
    rest = rest.slice(phrase.length);
    // "Coming in 20" has to leave its "in" to the delay.
    if (phrase.endsWith(' in ') && delayAtStartOf(`in ${rest}`)) rest = `in ${rest}`;
  }
  // "Now" beside a time, as in "on my way now, 20 min", says when they leave.
  const times = delays.filter((delay) => !('seconds' in delay) || delay.seconds > 0);
  return summed(gists, times.length > 0 ? times : delays.slice(0, 1), allShift);
}
