/** Spreadsheets count days from the end of 1899. */
const EPOCH_SERIAL = 25_569;

export const fromSerial = (days: number): string =>
  new Date(Math.round((days - EPOCH_SERIAL) * 86_400) * 1000).toISOString().slice(0, 19).replace('T', ' ');

/** The day or time that a spreadsheet or a database turned into a number, as a person would have typed it. */
export function asTyped(cell: string): string {
  if (!/^\d+([.,]\d+)?$/.test(cell)) return cell;
  const number = Number(cell.replace(',', '.'));
  if (/^0[.,](\d{3,}|[1-9])$/.test(cell)) return fromSerial(EPOCH_SERIAL + number).slice(11);
  if (/^[3-6]\d{4}([.,]|$)/.test(cell)) return fromSerial(number).slice(0, cell.length > 5 ? 19 : 10);
  const digits = cell.replace(/\.0$/, '');
  if (/^(?!20[0-4]\d[01])[12]\d{9}(\d{3})?$/.test(digits))
    return new Date(number * (digits.length === 10 ? 1000 : 1)).toISOString();
  // The zeros in front are dropped, so `9` was 0009.
  return /^\d\d?$/.test(digits) ? digits.padStart(4, '0') : digits;
}
