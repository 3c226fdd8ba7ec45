/** Spreadsheets count days from the end of 1899. */
const EPOCH_SERIAL = 25_569;

export const fromSerial = (days: number): string =>
  new Date(Math.round((days - EPOCH_SERIAL) * 86_400) * 1000).toISOString().slice(0, 19).replace('T', ' ');

/** The first or last day of a database's calendar, at midnight, which is how it says that there is no time. */
export const isNullDate = (cell: string): boolean =>
  /^(?=.*\b(000[01]|1753|1899|190[01]|1970|9999)\b)[\d/-]{8,10}([ T](0?0:00(:00)?(\.0+)?Z?|12:00(:00)? AM))?$/.test(
    cell,
  );

const PACKED = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)([ECMP][SD])$/;

/** The day or time that a spreadsheet or a database turned into a number, as a person would have typed it. */
export function asTyped(cell: string): string {
  // I/CAD packs a time with its zone, as in `20260314100000ED`.
  if (PACKED.test(cell)) return cell.replace(PACKED, '$1-$2-$3 $4:$5:$6 $7T');
  // Access puts a time with no day on the first day of its calendar.
  if (!/^\d+([.,]\d+)?$/.test(cell)) return cell.replace(/^(12\/3[01]\/1899|1899-12-3[01]|1900-01-01)[ T]/, '');
  const number = Number(cell.replace(',', '.'));
  if (/^0[.,](\d{3,}|[1-9])$/.test(cell)) return fromSerial(EPOCH_SERIAL + number).slice(11);
  if (/^[3-6]\d{4}([.,]|$)/.test(cell)) return fromSerial(number).slice(0, cell.length > 5 ? 19 : 10);
  const digits = cell.replace(/\.0$/, '');
  if (/^(?!20[0-4]\d[01])[12]\d{9}(\d{3})?$/.test(digits))
    return new Date(number * (digits.length === 10 ? 1000 : 1)).toISOString();
  // The zeros in front are dropped, so `9` was 0009.
  return /^\d\d?$/.test(digits) ? digits.padStart(4, '0') : digits;
}
