import * as z from 'zod';
import { PERSON_GROUPS, type Person } from '../../domain/agency/notification.ts';
import { toE164 } from '../../domain/agency/phone.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { identifier, shortText } from '../../domain/values.ts';
import { checked, readNumberAsName } from './cells.ts';
import { isPlaceholder } from './grid.ts';
import { headingKey, type Layout } from './headings.ts';
import { SheetError } from './issue.ts';
import { type Reading, type Row, readTable, type Table, type TableOptions } from './table.ts';

const columns = {
  name: [
    'full name',
    'person',
    'contact',
    'contact name',
    'employee',
    'employee name',
    'first name',
    'given name',
    'first',
  ],
  lastName: ['surname', 'family name', 'last'],
  id: ['person id', 'employee id', 'badge', 'badge number'],
  title: ['job title', 'position', 'rank', 'role'],
  // A sheet with both a mobile and a desk phone must give the one that takes texts.
  phone: [
    'mobile',
    'mobile phone',
    'mobile number',
    'cell',
    'cell phone',
    'cell number',
    'sms',
    'phone',
    'phone number',
    'telephone',
    'tel',
  ],
  email: ['email address', 'work email', 'mail'],
  groups: ['group'],
};
type Column = keyof typeof columns;

export const ROSTER: Layout<Column> = { columns, required: ['name'] };

export interface Roster extends Reading {
  /** All the agency's people, with the sheet's changes made. A sheet removes nobody. */
  people: Person[];
  added: Person[];
  changed: { person: Person; fields: (keyof Person)[] }[];
  unchanged: number;
}

type Written = Partial<Person> & Pick<Person, 'name'>;

function readPhone(cell: string, country: string): string {
  const phone = toE164(readNumberAsName(cell), country);
  if (phone) return phone;
  throw new Unreadable(
    `${quoted(cell)} cannot receive a text. Give one number with its area code, and a + before a country code.`,
  );
}

function readGroups(cell: string): Person['groups'] {
  const words = cell.split(/[,;/|&\s]+/).filter((word) => word && word.toLowerCase() !== 'and');
  const groupOf = (word: string): Person['groups'][number] => {
    const group = PERSON_GROUPS.find((each) => [each, `${each}s`].includes(headingKey(word)));
    if (!group) throw new Unreadable(`${quoted(word)} is not a group. The groups are ${PERSON_GROUPS.join(' and ')}.`);
    return group;
  };
  return [...new Set(words.map(groupOf))];
}

function readPerson(table: Table<Column>, row: Row<Column>, country: string): Written | undefined {
  const optional = <Value>(column: Column, read: (cell: string) => Value): Value | undefined =>
    isPlaceholder(row.cells[column] ?? '')
      ? undefined
      : table.attempt(row, column, () => read(row.cells[column] ?? ''));
  const name = table.attempt(row, 'name', () => {
    const written = [row.cells.name, row.cells.lastName].filter(Boolean).join(' ');
    if (!written) throw new Unreadable('The name is missing.');
    return checked(shortText, written.replace(/\s+/g, ' '));
  });
  const details = {
    id: optional('id', (cell) => checked(identifier, readNumberAsName(cell))),
    title: optional('title', (cell) => checked(shortText, cell)),
    phone: optional('phone', (cell) => readPhone(cell, country)),
    email: optional('email', (cell) => checked(z.email().max(254), cell.replace(/^mailto:|^.*<|>$/gi, ''))),
    groups: optional('groups', readGroups),
  };
  const given = Object.entries(details).filter(([, value]) => value !== undefined);
  return name === undefined ? undefined : { name, ...Object.fromEntries(given) };
}

/** The same for `Dana Okafor` and `OKAFOR, Dana`. */
const nameKey = (name: string): string =>
  name
    .split(/[\s,]+/)
    .map(headingKey)
    .sort()
    .join(' ');

function findPerson(people: readonly Person[], { id, email, name }: Written): Person | undefined {
  const byId = people.find((person) => person.id.toLowerCase() === id?.toLowerCase());
  const named = people.filter((person) => nameKey(person.name) === nameKey(name));
  const byEmail = people.filter((person) => email && person.email?.toLowerCase() === email.toLowerCase());
  if (byId || named.length === 1) return byId ?? named[0];
  const both = named.find((person) => byEmail.includes(person));
  if (named.length > 1 && !both) throw new Unreadable(`${named.length} people are called ${name}. Add an id column.`);
  return both;
}

function newId(people: readonly Person[], name: string): string {
  const words = name.split(/\s+/).map((word) => headingKey(word).replace(/[^a-z0-9]/g, ''));
  const stem = words.filter(Boolean).join('-').slice(0, 60) || 'person';
  const isFree = (id: string): boolean =>
    identifier.safeParse(id).success && !people.some((person) => person.id === id);
  let id = stem;
  for (let count = 2; !isFree(id); count += 1) id = `${stem}-${count}`;
  return id;
}

const MAX_PEOPLE = 1000;

/** The contact roster, matched to the agency's people by id or else by name. A blank cell changes nothing. */
export async function readRoster(bytes: Uint8Array, options: TableOptions, agency: Agency): Promise<Roster> {
  const table = await readTable(bytes, ROSTER, options);
  const found = table.reading.columns;
  if (!found.phone && !found.email) {
    throw new SheetError(
      [{ message: 'No column was found for phone or for email.', option: 'columns' }],
      table.reading,
    );
  }
  if (table.rows.length > MAX_PEOPLE)
    throw new SheetError([{ message: `A roster may have at most ${MAX_PEOPLE} people.` }]);
  const people = [...agency.people];
  const roster: Pick<Roster, 'added' | 'changed'> = { added: [], changed: [] };
  const rowOf = new Map<string, number>();
  for (const row of table.rows) {
    const written = readPerson(table, row, agency.country);
    if (!written) continue;
    table.attempt(row, 'name', () => {
      // Someone with another id is another person, unless the agency knew them before the sheet gave ids.
      const candidates = written.id ? people.filter(({ id }) => id === written.id || !rowOf.has(id)) : people;
      const old = findPerson(candidates, written);
      const id = old?.id ?? written.id ?? newId(people, written.name);
      const name = old && nameKey(old.name) === nameKey(written.name) ? old.name : written.name;
      const person = { groups: [], ...old, ...written, id, name };
      const fields = (['name', 'title', 'phone', 'email', 'groups'] as const).filter(
        (field) => String(old?.[field]).toLowerCase() !== String(person[field]).toLowerCase(),
      );
      if (rowOf.has(id) && fields.length > 0) {
        throw new Unreadable(
          `${name} is also in row ${rowOf.get(id)}, with another ${fields.join(' and ')}. If they are two people, add an id column.`,
        );
      }
      rowOf.set(id, row.number);
      if (!old) {
        people.push(person);
        roster.added.push(person);
      } else if (fields.length > 0) {
        people[people.indexOf(old)] = person;
        roster.changed.push({ person, fields });
      }
    });
  }
  const reading = table.finish();
  if (roster.added.length > 0) {
    reading.notices.push('New people are not paged until an admin puts them in the notification tree.');
  }
  return { ...reading, people, ...roster, unchanged: rowOf.size - roster.added.length - roster.changed.length };
}
