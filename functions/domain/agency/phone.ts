import { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/min';

/** The number in E.164 form, or nothing if no phone could have it. SNS does not check this itself. */
export function toE164(written: string, country: string): string | undefined {
  const phone = parsePhoneNumberFromString(written, isSupportedCountry(country) ? country : undefined);
  return phone?.isPossible() && !phone.ext ? phone.number : undefined;
}
