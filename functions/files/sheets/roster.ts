import type { Person } from '../../domain/agency/notification.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { canBePaged } from '../../domain/on-call/tree.ts';
import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { identifier } from '../../domain/values.ts';
import { headingKey } from './headings.ts';
import { SheetError } from './issue.ts';
import { couldBeSameName, isSameName, type Name, parseName } from './names.ts';
import { ROSTER, type RosterColumn, readPerson, type Written } from './roster-row.ts';
import { type Reading, type Row, readTable, type Table, type TableOptions } from './table.ts';

export interface RosterOptions extends TableOptions {
  /** The answer for each name in doubt: a person's id, `new` or `skip`. */
  matches?: Readonly<Record<string, string>>;
}

export interface Roster extends Reading {
  /** All the agency's people, with the sheet's changes made. A sheet removes nobody. */
  people: Person[];
  added: Person[];
  changed: { person: Person; fields: (keyof Person)[] }[];
  unchanged: number;
}

interface Known {
  person: Person;
  name: Name;
}

interface Listed {
  row: Row<RosterColumn>;
  written: Written;
  name: Name;
}

const sameText = (one: string | undefined, other: string | undefined): boolean =>
  one !== undefined && one.toLowerCase() === other?.toLowerCase();

/** Whoever the row is beyond doubt: by id, by name, or by a like name with the same email. */
function surely(known: readonly Known[], { written, name }: Listed): Known[] {
  // A badge number may have passed to someone else. A change of name keeps a part of it.
  const byId = known.filter(
    (each) =>
      sameText(written.id, each.person.id) &&
      (each.name.given === name.given || each.name.family === name.family || couldBeSameName(each.name, name)),
  );
  if (byId.length > 0) return byId;
  const named = known.filter((each) => isSameName(each.name, name));
  const byEmail = known.filter(
    (each) => sameText(written.email, each.person.email) && couldBeSameName(each.name, name),
  );
  return named.length === 1 || byEmail.length !== 1 ? named : byEmail;
}

const perhaps = (known: readonly Known[], { written, name }: Listed): Known[] =>
  known.filter(
    ({ person, ...each }) =>
      couldBeSameName(each.name, name) ||
      sameText(written.email, person.email) ||
      sameText(written.phone, person.phone),
  );

function newId(known: readonly Known[], name: string): string {
  const words = name.split(/\s+/).map((word) => headingKey(word).replace(/[^a-z0-9]/g, ''));
  const stem = words.filter(Boolean).join('-').slice(0, 60) || 'person';
  const isFree = (id: string): boolean =>
    identifier.safeParse(id).success && !known.some(({ person }) => person.id === id);
  let id = stem;
  for (let count = 2; !isFree(id); count += 1) id = `${stem}-${count}`;
  return id;
}

/** Matches a sheet's rows to the agency's people, one row after another. */
class Matcher {
  readonly known: Known[];
  readonly added: Person[] = [];
  readonly changed: Roster['changed'] = [];
  readonly rowOf = new Map<string, number>();
  /** The agency's people whom no row plainly names */
  private readonly unnamed: Known[];

  constructor(
    private readonly table: Table<RosterColumn>,
    people: readonly Person[],
    listed: readonly Listed[],
    private readonly matches: NonNullable<RosterOptions['matches']>,
  ) {
    this.known = people.map((person) => ({ person, name: parseName(person.name) }));
    const named = new Set(
      listed.map((each) => surely(this.known, each)).flatMap((found) => (found.length === 1 ? found : [])),
    );
    this.unnamed = this.known.filter((each) => !named.has(each));
  }

  /** Someone whom another row names is no doubt for `Dan Okafor`, but still is for `D. Okafor`. */
  private doubtedFor(listed: Listed): Known[] {
    const { name, written } = listed;
    const alike = (each: Known): boolean =>
      (name.given.length < 2 || name.given === each.name.given) && couldBeSameName(each.name, name);
    const holders = this.known.filter(({ person }) => sameText(written.id, person.id));
    return [
      ...new Set([...holders, ...perhaps(this.unnamed, listed), ...(written.id ? [] : this.known.filter(alike))]),
    ];
  }

  /** Nothing, if the row is in doubt or is to be skipped. */
  private who(listed: Listed): Known | 'new' | undefined {
    const { row, written } = listed;
    const answer = Object.entries(this.matches).find(
      ([name]) => headingKey(name) === headingKey(written.name) || name === `row ${row.number}`,
    )?.[1];
    if (answer === 'skip') return void this.table.note(row.number, undefined, `${written.name} was skipped.`);
    const answered = this.known.find(({ person }) => sameText(answer, person.id));
    if (answered || answer === 'new') return answered ?? 'new';
    if (answer !== undefined) throw new Unreadable(`${quoted(answer)} is nobody's id. Answer with an id, new or skip.`);
    // Someone with another id is another person, unless the agency knew them before the sheet gave ids.
    const sure = surely(
      written.id ? this.known.filter(({ person: { id } }) => id === written.id || !this.rowOf.has(id)) : this.known,
      listed,
    );
    if (sure.length === 1) return sure[0];
    const people = (sure.length > 1 ? sure : this.doubtedFor(listed)).map(({ person: { id, name, title } }) => ({
      id,
      name,
      title,
    }));
    if (people.length === 0) return 'new';
    const message = `Is ${quoted(written.name)} ${people.map(({ id, name }) => `${name} (${id})`).join(' or ')}, or someone new?`;
    this.table.complain(row.number, this.nameColumn, message, {
      option: 'matches',
      doubt: { name: written.name, people },
    });
    return undefined;
  }

  get nameColumn(): RosterColumn {
    return this.table.reading.columns.name ? 'name' : 'lastName';
  }

  take(listed: Listed): void {
    const { row, written } = listed;
    const found = this.who(listed);
    if (!found) return;
    const old = found === 'new' ? undefined : found.person;
    if (!old && !canBePaged(written) && (row.cells.phone || row.cells.email || row.cells.landline)) {
      this.table.note(row.number, undefined, `${written.name} was not added, since there is no way to reach them.`);
      return;
    }
    const isTaken = this.known.some(({ person }) => sameText(written.id, person.id));
    const id = old?.id ?? (isTaken ? undefined : written.id) ?? newId(this.known, written.name);
    // Only a row that gives someone's id renames them.
    const renamed = found !== 'new' && sameText(written.id, id) && !couldBeSameName(found.name, listed.name);
    const person = { groups: [], ...old, ...written, id, name: old && !renamed ? old.name : written.name };
    const fields = (['name', 'title', 'phone', 'landline', 'email', 'groups'] as const).filter(
      (field) => !sameText(String(old?.[field]), String(person[field])),
    );
    if (this.rowOf.has(id) && fields.length > 0) {
      throw new Unreadable(
        `${person.name} is also in row ${this.rowOf.get(id)}, with another ${fields.join(' and ')}. If they are two people, add an id column.`,
      );
    }
    this.rowOf.set(id, row.number);
    if (found === 'new') {
      this.known.push({ person, name: listed.name });
      this.added.push(person);
    } else if (fields.length > 0) {
      found.person = person;
      this.changed.push({ person, fields });
    }
  }
}

const MAX_PEOPLE = 1000;

/** The contact roster, matched to the agency's people by id or else by name. A blank cell changes nothing. */
export async function readRoster(bytes: Uint8Array, options: RosterOptions, agency: Agency): Promise<Roster> {
  const table = await readTable(bytes, ROSTER, options);
  const { name, firstName, lastName, phone, landline, email } = table.reading.columns;
  const missing = [
    ...(name || firstName || lastName ? [] : ['name']),
    ...(phone || landline || email
      ? []
      : [
          'phone or for email. A page needs a mobile number, so a desk, work or home phone is not taken unless you choose it',
        ]),
  ];
  if (missing.length > 0)
    throw new SheetError(
      missing.map((what) => ({ message: `No column was found for ${what}.`, option: 'columns' })),
      table.reading,
    );
  table.leaveOutTitles(({ alone }) => alone !== undefined);
  if (table.rows.length > MAX_PEOPLE)
    throw new SheetError([{ message: `A roster may have at most ${MAX_PEOPLE} people.` }]);
  const listed = table.rows.flatMap((row) => {
    const written = readPerson(table, row, agency.country);
    return written ? [{ row, written, name: parseName(written.name) }] : [];
  });
  const matcher = new Matcher(table, agency.people, listed, options.matches ?? {});
  for (const each of listed) table.attempt(each.row, matcher.nameColumn, () => matcher.take(each));
  const { known, added, changed, rowOf } = matcher;
  const reading = table.finish();
  const renumbered = [
    ...added,
    ...changed.filter(({ fields }) => fields.includes('phone')).map(({ person }) => person),
  ];
  for (const number of new Set(renumbered.flatMap((person) => person.phone ?? []))) {
    const names = known.filter(({ person }) => person.phone === number).map(({ person }) => person.name);
    if (names.length > 1) reading.notices.push(`${names.join(' and ')} would have the same mobile number, ${number}.`);
  }
  if (added.length > 0)
    reading.notices.push('New people are not paged until an admin puts them in the notification tree.');
  return {
    ...reading,
    people: known.map(({ person }) => person),
    added,
    changed,
    unchanged: rowOf.size - added.length - changed.length,
  };
}
