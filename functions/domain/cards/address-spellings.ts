/** Each line is one word: the spelling that is kept, then the others. */
const spellings = (lines: string): Map<string, string> =>
  new Map(
    lines.split(',').flatMap((line) => {
      const words = line.trim().split(' ');
      return words.map((word): [string, string] => [word, words[0] ?? word]);
    }),
  );

const TYPES = spellings(`st street str saint, ave avenue av, rd road, blvd boulevard bl blv, dr drive drv, ln lane,
  ct court crt, pl place, hwy highway hy, pkwy parkway pky, way wy, ter terrace terr, cir circle, trl trail, sq square,
  plz plaza, aly alley, tpke turnpike, expy expressway, fwy freeway, cv cove, xing crossing, cres crescent, loop, pike`);

const COMPASS = spellings(`n north nb northbound, s south so sb southbound, e east eb eastbound, w west wb westbound,
  ne northeast, nw northwest, se southeast, sw southwest`);

const OTHERS = spellings(`mt mount, ft fort, pt point, ctr center centre, hts heights, jr junior, bldg building,
  apt apartment unit suite ste room rm space spc lot trailer trlr, fl floor flr level, block blk`);

export const isStreetType = (word = ''): boolean => TYPES.has(word);
export const isCompass = (word = ''): boolean => COMPASS.has(word);

const COUNTS = spellings(`1 one, 2 two, 3 three, 4 four, 5 five, 6 six, 7 seven, 8 eight, 9 nine, 10 ten,
  1th first, 2th second, 3th third, 4th fourth, 5th fifth, 6th sixth, 7th seventh, 8th eighth, 9th ninth, 10th tenth,
  11th eleventh, 12th twelfth, 13th thirteenth, 14th fourteenth, 15th fifteenth, 16th sixteenth, 17th seventeenth,
  18th eighteenth, 19th nineteenth, 20th twentieth, 30th thirtieth, 40th fortieth, 50th fiftieth, 60th sixtieth,
  70th seventieth, 80th eightieth, 90th ninetieth`);
const TENS = ['twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety'];
const COMPOUND_ORDINAL = new RegExp(`\\b(${TENS.join('|')})[ -](\\dth)\\b`, 'g');

/** In lower case, with no accents or apostrophes. */
export const plainText = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .toLowerCase();

/** One spelling for each word, with the punctuation left in. Every ordinal ends in `th`: `First` and `01st` are `1th`. */
export const respelled = (text: string): string =>
  plainText(text)
    .replace(/\b([ns])[./]([ew])\b/g, '$1$2')
    .replace(
      /[\p{L}\p{N}]+/gu,
      (word) => TYPES.get(word) ?? COMPASS.get(word) ?? OTHERS.get(word) ?? COUNTS.get(word) ?? word,
    )
    .replace(COMPOUND_ORDINAL, (_all, tens: string, ones: string) => `${TENS.indexOf(tens) + 2}${ones}`)
    .replace(/(\d)(?:st|nd|rd)\b/g, '$1th')
    .replace(/\b0+(?=\d)/g, '')
    .replace(/\b(?:dr\.? )?(?:martin luther king|m\.? ?l\.? king|mlk)(?:,? jr\b)?/g, 'mlk');

export const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];
