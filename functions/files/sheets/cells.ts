import type * as z from 'zod';
import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { readYesNo } from './grid.ts';

/** The cell as the schema takes it, or an `Unreadable` that says why not. */
export function checked<Value>(schema: z.ZodType<Value>, cell: string): Value {
  const result = schema.safeParse(cell);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue?.code !== 'too_big') throw new Unreadable(`${quoted(cell)} is not valid: ${issue?.message}.`);
  throw new Unreadable(`${quoted(cell)} has ${cell.length} characters, and the limit is ${issue.maximum}.`);
}

/** A cell for a field of any type: text, a number, yes or no, a time or one of a few words. Nothing if it is none of them. */
export function asField(schema: z.ZodType, cell: string): unknown {
  const asText = schema.safeParse(cell);
  if (asText.success) return asText.data;
  const yes = readYesNo(cell);
  const number = /^\d+(\.\d+|,\d{1,2})?$/.test(cell) ? Number(cell.replace(',', '.')) : undefined;
  const time = cell.replace(/^([\d-]{10}) /, '$1T').replace(/([+-]\d\d)(\d\d)$/, '$1:$2');
  const tries = [number, yes, cell.toLowerCase(), yes === undefined ? undefined : ['no', 'yes'][Number(yes)], time];
  for (const value of tries) {
    const result = value === undefined ? undefined : schema.safeParse(value);
    if (result?.success) return result.data;
  }
  return undefined;
}

/** An advanced EMT is between the two, and agencies differ on which side. */
const BETWEEN = /\b(aemt|ils|intermediate|emt[- ]?[ai]|(advanced|adv\.?) emt|emt[- ]advanced)\b/i;
const ADVANCED =
  /\b(als\d?|advanced|paramedics?|medic|emt[- ]?p|n?remt-?p|nrp|mic[upn]|cct|sct|ccp|critical care|rn)\b/i;
const BASIC = /\b(bls|basic|emt[- ]?b?|emr|first responder)\b/i;

const DENIED = new RegExp(`\\b(no|non|not|without|w/o)[- ]${ADVANCED.source}`, 'i');

/** Neither `ALS downgraded to BLS` nor a paramedic student is to be counted on for ALS. */
const isUnsettled = (cell: string): boolean =>
  BETWEEN.test(cell) ||
  (ADVANCED.test(cell.replace(DENIED, '')) &&
    (DENIED.test(cell) || /\b(bls|student|intern|trainee|downgraded?)\b/i.test(cell)));

function levelIn(cell: string): boolean | undefined {
  if (isUnsettled(cell)) return undefined;
  if (DENIED.test(cell)) return false;
  return ADVANCED.test(cell) || (BASIC.test(cell) ? false : readYesNo(cell));
}

export const isLevel = (cell: string): boolean => isUnsettled(cell) || levelIn(cell) !== undefined;

export function readAls(cell: string): boolean {
  const als = levelIn(cell);
  if (als === undefined) throw new Unreadable(`${quoted(cell)} is not a level that is known to be ALS or BLS.`);
  return als;
}

/** Undoes what a spreadsheet does to a number that was meant as a name, as far as that can be undone. */
export function readNumberAsName(written: string): string {
  const cell = written.replace(/[０-９]/g, (digit) => digit.normalize('NFKC'));
  const [, decimals = '', exponent] = /^\d(?:[.,](\d+))?E\+(\d+)$/i.exec(cell) ?? [];
  if (exponent !== undefined && decimals.length === Number(exponent)) return `${cell[0]}${decimals}`;
  if (exponent !== undefined) {
    throw new Unreadable(
      `${quoted(cell)} is a number that a spreadsheet has shortened. Format the column as text, and save it again.`,
    );
  }
  const grouped = /^[1-9]\d{0,2}((,\d{3})+|(\.\d{3}){2,}|( \d{3}){2,})$/.test(cell);
  return grouped ? cell.replace(/\D/g, '') : cell.replace(/^(\d+)\.0+$/, '$1');
}
