import { callSignKey } from '../../../../functions/domain/units/call-signs.ts';

/** A stretch of the line. */
export interface Span {
  from: number;
  to: number;
  /** As typed. */
  text: string;
  /** A comma or a period comes before it. No phrase or place runs across one. */
  afterPause: boolean;
}

export interface Token extends Span {
  /** In capitals, with a number in words as digits. */
  key: string;
  quoted?: true;
}

const SMALL = `ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN FOURTEEN FIFTEEN SIXTEEN
  SEVENTEEN EIGHTEEN NINETEEN`.split(/\s+/);
const TENS = ['TWENTY', 'THIRTY', 'FORTY', 'FIFTY', 'SIXTY', 'SEVENTY', 'EIGHTY', 'NINETY'];
const SYMBOLS = new Map(Object.entries({ '&': 'AND', '+': 'AND', '@': 'AT', '#': 'RUN', 'W/': 'WITH' }));

const TENS_AND_ONES = `(?:${TENS.join('|')})[ -](?:${SMALL.slice(1, 10).join('|')})\\b`;
const TOKEN = new RegExp(
  [
    '["“][^"“”]*["”]?',
    TENS_AND_ONES,
    '\\d{1,3}(?:,\\d{3})+(?:\\.\\d+)?(?![\\d\\p{L}])',
    'w/(?!o)',
    '[?&+#]',
    // A slash parts M4/M5, and leaves O/S and 3/14 whole.
    '(?:(?!(?<=\\d)/\\p{L})[^\\s,;"“”?&+#()])+',
  ].join('|'),
  'giu',
);

function numberIn(word: string): number | undefined {
  const [first = '', ones = 'ZERO', more] = word.split(/[ -]/);
  if (TENS.includes(first) && !more && SMALL.includes(ones))
    return (TENS.indexOf(first) + 2) * 10 + SMALL.indexOf(ones);
  return SMALL.includes(word) ? SMALL.indexOf(word) : undefined;
}

function keyOf(text: string): string {
  const word = text.normalize('NFKC').toUpperCase().replace(/['’]/g, '').replace(/[‐-―]/g, '-');
  const counted = (part: string): string => String(numberIn(part) ?? part);
  return SYMBOLS.get(word) ?? String(numberIn(word) ?? word.split('-').map(counted).join('-'));
}

export function tokenize(line: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: match, index: from } of line.matchAll(TOKEN)) {
    const quoted = /^["“]/.test(match);
    const text = quoted ? match.replace(/["“”]/g, '').trim() : match.replace(/[.!:]+$/, '');
    if (/^[-‐-―/.]*$/.test(text)) continue;
    const to = from + (quoted ? match : text).length;
    const gap = line.slice(tokens.at(-1)?.to ?? from, from);
    // The dot of "St. Mary's" is no pause.
    const afterPause = /[,;!]/.test(gap) || (gap.includes('.') && (tokens.at(-1)?.text.length ?? 0) > 3);
    tokens.push({ from, to, text, afterPause, key: quoted ? '"' : keyOf(text), ...(quoted && { quoted }) });
  }
  return tokens;
}

/** A time or a decimal is never part of a phrase: 10:23 is not 10-23. */
const fitsInPhrase = ({ key }: Token): boolean => /^[\p{L}\p{M}\p{N}/.-]+$/u.test(key) && !/\d\.\d|^\./.test(key);

/** The same for `on scene`, `On-Scene` and `onscene`, and for `10-23` and `ten twenty-three`. */
export function phraseKey(tokens: readonly Token[]): string | undefined {
  const whole = tokens.every((token, index) => fitsInPhrase(token) && (index === 0 || !token.afterPause));
  return whole && tokens.length > 0 ? callSignKey(tokens.map(({ key }) => key).join(' ')) : undefined;
}

export const keyOfPhrase = (phrase: string): string =>
  callSignKey(
    tokenize(phrase)
      .map(({ key }) => key)
      .join(' '),
  );
