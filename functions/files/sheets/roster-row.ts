import * as z from 'zod';
import { PERSON_GROUPS, type Person } from '../../domain/agency/notification.ts';
import { couldExist, toE164 } from '../../domain/agency/phone.ts';
import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { identifier, shortText } from '../../domain/values.ts';
import { checked, readNumberAsName } from './cells.ts';
import { EMAILS, NAMES, PHONES, someOf, TEXT } from './contents.ts';
import { isNothing, isPlaceholder } from './grid.ts';
import { headingKey, type Layout, listed } from './headings.ts';
import type { Row, Table } from './table.ts';

const groupsIn = (cell: string): Person['groups'] =>
  PERSON_GROUPS.filter((group) =>
    cell.split(/[,;/|&\s]+/).some((word) => [group, `${group}s`].includes(headingKey(word))),
  );

const GONE = /^(terminated|termed|separated|retired|resigned|former|deceased|inactive)\b/i;
const LABELS =
  /\b([chmow]|cell(ular)?|mob(ile)?|i?phone|tel|text|sms|personal|primary|preferred|work|desk|office|home|land ?line|verizon|at&t|t-mobile|firstnet)\b/gi;
const NOT_MOBILE =
  /\b(desk|office|home|house|fax|pager|land ?line|station)\b|^work$|\((work|[how])\)|^[how]\b|\d [how]$/i;

const columns = {
  name: {
    names: listed(
      'full name, name?, display name, person, contact?, employee?, member?, staff?, personnel?, provider?',
    ),
    with: 'name',
    holds: NAMES,
  },
  firstName: { names: listed('first name, given name, first, fname'), holds: NAMES },
  lastName: { names: listed('last name, surname, family name, last, lname'), holds: NAMES },
  id: listed('person id, employee id, badge, badge number, employee number, payroll id'),
  title: { names: listed('title, job title, position, rank, role'), with: 'name description', holds: TEXT },
  // A page is a text, so a desk, home or fax number is never taken for this.
  phone: {
    names: listed('mobile, work mobile, sms, wireless, text number, phone~?, contact~?'),
    with: 'phone +primary -personal -secondary -alternate -alt -other',
    holds: PHONES,
  },
  phoneType: { names: listed('phone type, number type, phone label'), holds: TEXT },
  // A landline is called in place of the mobile, so a desk or home number is read only if someone chooses it.
  landline: { names: listed('landline, land line'), with: 'phone', holds: PHONES },
  email: {
    names: listed('email, mail'),
    with: 'e +work +primary -personal -home -secondary -alternate',
    holds: EMAILS,
  },
  status: {
    names: listed('status, employment status'),
    holds: someOf((cell) => GONE.test(cell), 'people who have left'),
  },
  groups: { names: ['group'], holds: someOf((cell) => groupsIn(cell).length > 0, 'supervisors or commanders') },
};
export type RosterColumn = keyof typeof columns;

export const ROSTER: Layout<RosterColumn> = {
  columns,
  required: [],
  with: 'employee member staff contact',
  without: `desk office work business home house landline fax pager ext extension direct main station emergency spouse
    wife husband ice parent assistant secretary kin supervisor manager carrier provider type old previous former user middle voice day night evening`,
};

export type Written = Partial<Person> & Pick<Person, 'name'>;

function readPhone(cell: string, country: string, isToText: boolean): string {
  const refuse = (cause: string): never => {
    throw new Unreadable(`${quoted(cell)} ${cause}.`);
  };
  if ((cell.match(/\d{3}[-. ]?\d{4}(?!\d)/g)?.length ?? 0) > 1)
    refuse(`is two numbers, and a ${isToText ? 'text' : 'call'} needs one`);
  if (/\d[\s,(]*(x|ext\.?|extension|#) *\d/i.test(cell))
    refuse(`has an extension, which cannot be ${isToText ? 'texted' : 'dialed'}`);
  if (isToText && NOT_MOBILE.test(cell)) refuse('is not a mobile, so it cannot be texted');
  if (/\d{4}/.test(cell) && /\p{L}/u.test(cell.replace(/\dE\+\d+$/i, '').replace(LABELS, '')))
    refuse('says more than a number, and may not be the one to use');
  const phone = toE164(readNumberAsName(cell), country);
  if (phone ? !couldExist(phone) : cell.replace(/\D/g, '').length === 10) refuse('is a number that no phone has');
  return (
    phone ??
    refuse(
      `cannot receive a ${isToText ? 'text' : 'call'}. Give one number with its area code, and a + before a country code`,
    )
  );
}

function readGroups(cell: string): Person['groups'] {
  const groups = groupsIn(cell);
  if (groups.length > 0) return groups;
  throw new Unreadable(`${quoted(cell)} is not a group. The groups are ${PERSON_GROUPS.join(' and ')}.`);
}

/** A whole name stands by itself. One that lacks the family name is joined to it. */
export function nameIn({
  name,
  firstName,
  lastName,
}: Partial<Record<'name' | 'firstName' | 'lastName', string>>): string {
  const [whole = '', first = '', last = ''] = [name, firstName, lastName].map((cell = '') =>
    isNothing(cell) ? '' : cell.replace(/\s+/g, ' '),
  );
  const [wholeWords, lastWords] = [whole, last].map((text) => text.split(/[\s,]+/).map(headingKey));
  if (first && last) return `${first} ${last}`;
  if (first && whole && !whole.includes(first)) return `${first} ${whole}`;
  const hasLast = whole !== last && lastWords?.every((word) => wholeWords?.includes(word));
  return [whole || first, hasLast ? '' : last].filter(Boolean).join(' ');
}

/** A detail that cannot be used is named with its owner, and the rest of the row is read. */
export function readPerson(table: Table<RosterColumn>, row: Row<RosterColumn>, country: string): Written | undefined {
  const name = nameIn(row.cells);
  if (!name) return void table.note(row.number, undefined, 'It has no name, and was left out.');
  if (isPlaceholder(name) || /^[([]?(vacant|vacancy|open|unfilled|unassigned)( position)?[)\]]?$/i.test(name))
    return void table.note(row.number, undefined, `${quoted(name)} is nobody's name, and the row was left out.`);
  const { status = '', phoneType = '' } = row.cells;
  if (GONE.test(status))
    return void table.note(row.number, 'status', `${name} is marked ${quoted(status)}, and was left out.`);
  const optional = <Value>(column: RosterColumn, read: (cell: string) => Value): Value | undefined =>
    table.optional(row, column, read, name);
  const details = {
    name: table.attempt(row, 'name', () => checked(shortText, name)),
    id: optional('id', (cell) => checked(identifier, readNumberAsName(cell))),
    title: optional('title', (cell) => checked(shortText, cell)),
    phone: optional('phone', (cell) =>
      readPhone(NOT_MOBILE.test(phoneType) ? `${cell} (${phoneType})` : cell, country, true),
    ),
    landline: optional('landline', (cell) => readPhone(cell, country, false)),
    email: optional('email', (cell) => checked(z.email().max(254), cell.replace(/^mailto:|^.*<|>$/gi, ''))),
    groups: optional('groups', readGroups),
  };
  const given = Object.entries(details).filter(([, value]) => value !== undefined);
  return details.name === undefined ? undefined : { name, ...Object.fromEntries(given) };
}
