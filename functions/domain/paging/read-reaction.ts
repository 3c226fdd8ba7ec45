/** A phone's reaction to a text. To a number that takes only texts it arrives as words, then that text in quotes. */
export interface Reaction {
  shows: 'up' | 'down' | 'question' | 'removed' | 'other';
  /** As much of our own text as the phone kept. It is never read as the answer. */
  quoted: string;
}

export const THUMBS_UP = /[👍👌✅✔☑🆗🫡]/gu;
export const THUMBS_DOWN = /[👎❌🚫⛔]/gu;

const EMOJI = '(?:[\\p{Extended_Pictographic}\\p{Emoji_Modifier}?!] ?)+';
const VERBS = 'liked|disliked|loved|questioned|laughed at|emphasi[sz]ed';
const HOW = `${VERBS}|removed .{1,30}? from|reacted .{1,30}? to|${EMOJI}to`;

/** A long text is cut short, with or without its closing quote. Words after the closing quote are the sender's own. */
const REACTION = new RegExp(`^(${HOW}) ?(?:["“”„«](?:(.*)["“”»]\\.?|([^"“”»]*))|an? (?:message|image))$`, 'isu');

function shownBy(how: string): Reaction['shows'] {
  if (how.startsWith('removed')) return 'removed';
  const up = how === 'liked' || how.search(THUMBS_UP) >= 0;
  const down = how === 'disliked' || how.search(THUMBS_DOWN) >= 0;
  if (up !== down) return up ? 'up' : 'down';
  return how === 'questioned' || /[?❓❔🤔]/u.test(how) ? 'question' : 'other';
}

export function readReaction(written: string): Reaction | undefined {
  // Android pads its emoji with invisible characters and hair spaces.
  const visible = written.replace(/\p{Cf}|\p{Variation_Selector}/gu, '').replace(/\s+/g, ' ');
  const [, how, closed, cut] = REACTION.exec(visible.trim()) ?? [];
  return how ? { shows: shownBy(how.toLowerCase()), quoted: (closed ?? cut ?? '').trim() } : undefined;
}
