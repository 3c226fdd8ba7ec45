import { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/min';

/** The number in E.164 form, or nothing if no phone could have it. SNS does not check this itself. */
export function toE164(written: string, country: string): string | undefined {
  const phone = parsePhoneNumberFromString(written, isSupportedCountry(country) ? country : undefined);
  return phone?.isPossible() && !phone.ext ? phone.number : undefined;
}

/**
 * In North America an area code and an exchange start with 2 to 9, and no area code is like 911 or 999. This is apart
 * from `toE164`, so that an agency that was saved with such a number still opens.
 */
export const couldExist = (e164: string): boolean =>
  !e164.startsWith('+1') || /^\+1(?![2-9]11|(\d)\1{9})[2-9][0-8]\d[2-9]\d{6}$/.test(e164);
