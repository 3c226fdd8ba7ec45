const LOCAL_DIGITS = 7;
const NATIONAL_DIGITS = 10;

/** Digits with the punctuation that people put in a phone number. */
export const DIALED = /[+(]*\d(?:[ ().\p{Pd}/]{0,3}\d)*/gu;

export const digitsOf = (text: string): string => text.replace(/\D/g, '');

const WRITTEN = /(?<!\d)(?:\+?1\W{0,2})?(?:(\d{3})\W{0,3})?(\d{3})\W{0,3}(\d{4})(?!\d)/g;

/** The phone numbers in a text, as digits, with no country code or extension. `000-0000` only fills a box. */
export function phoneNumbersIn(text: string): string[] {
  const american = [...text.matchAll(WRITTEN)].map((parts) => parts.slice(1).join(''));
  const found = american.length > 0 ? american : (text.match(DIALED) ?? []).map(digitsOf);
  return found
    .map((digits) => digits.slice(-NATIONAL_DIGITS))
    .filter((digits) => digits.length >= LOCAL_DIGITS && !/^(\d)\1+$/.test(localPart(digits)));
}

export const localPart = (digits: string): string => digits.slice(-LOCAL_DIGITS);

/** An area code counts only when both have one. */
export const samePhone = (a: string, b: string): boolean => a.endsWith(b) || b.endsWith(a);
