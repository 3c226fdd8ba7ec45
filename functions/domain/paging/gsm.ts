const BASIC = new Set(
  '@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !"#¤%&\'()*+,-./0123456789:;<=>?¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà',
);
/** These are sent as an escape and a second septet. */
const EXTENDED = new Set('^{}\\[]~|€');

export const ONE_PART = 160;

/** What phones and word processors put in for plain marks, and letters that have no unaccented form. */
const STAND_INS: [RegExp, string][] = [
  [/[‘’‚ʻʼ`´′]/g, "'"],
  [/[“”„«»″]/g, '"'],
  [/[‐‑‒–—−·•]/g, '-'],
  [/ł/g, 'l'],
  [/Ł/g, 'L'],
  [/[đð]/g, 'd'],
  [/[ĐÐ]/g, 'D'],
  [/ı/g, 'i'],
  [/œ/g, 'oe'],
  [/Œ/g, 'OE'],
  [/þ/g, 'th'],
  [/Þ/g, 'Th'],
];

const inAlphabet = (character: string): boolean => BASIC.has(character) || EXTENDED.has(character);

export const isGsm = (text: string): boolean => [...text].every(inAlphabet);

export const septets = (text: string): number => [...text].reduce((sum, each) => sum + (EXTENDED.has(each) ? 2 : 1), 0);

/** How many parts a text is sent, billed and paced as. One character outside GSM-7 more than halves each part. */
export function partsOf(text: string): number {
  const [length, whole, part] = isGsm(text) ? [septets(text), ONE_PART, 153] : [text.length, 70, 67];
  return length <= whole ? 1 : Math.ceil(length / part);
}

/** The text on one line, with GSM-7 characters wherever one reads the same. Other scripts are left as they are. */
export function preferGsm(text: string): string {
  const plain = STAND_INS.reduce((so, [pattern, standIn]) => so.replace(pattern, standIn), text.normalize('NFC'));
  const simplify = (character: string): string => {
    const bare = character.normalize('NFKD').replace(/\p{M}/gu, '');
    return inAlphabet(character) || bare === '' || !isGsm(bare) ? character : bare;
  };
  return [...plain].map(simplify).join('').replace(/\s+/g, ' ').trim();
}

/** As much of the text as fits in `room` septets of GSM-7, cut between words where it can be. It may be empty. */
export function fitGsm(text: string, room: number): string {
  const characters = [...preferGsm(text)].filter(inAlphabet);
  let fitted = characters.join('').replace(/ +/g, ' ').trim();
  while (fitted && septets(fitted) > room) {
    const lastSpace = fitted.lastIndexOf(' ');
    fitted = fitted.slice(0, lastSpace > 0 ? lastSpace : -1).replace(/[ ,:;&(-]+$/, '');
  }
  return fitted;
}
