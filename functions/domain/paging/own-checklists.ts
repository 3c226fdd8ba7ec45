import type { Agency, Checklist } from '../agency/schema.ts';
import { type ChecklistView, checklistsDue } from '../command-post/checklists.ts';
import { POSITION_WORDS, type Position } from '../command-post/state.ts';
import { peopleEver } from '../on-call/tree.ts';
import type { Contact } from './events.ts';
import type { State } from './model.ts';

/** Something that a person is in this downtime: a branch of the tree, a group, or the holder of a position. */
interface Hat {
  id: string;
  title: string;
}

function hatsOf({ id: personId, name }: Contact, state: State, agency: Agency): Hat[] {
  const called = state.callOuts.at(-1)?.branches.filter(({ tiers }) => tiers.flat().includes(personId)) ?? [];
  const listed = agency.tree.filter(({ tiers }) => peopleEver(agency, tiers[0] ?? []).includes(personId));
  const groups = agency.people.find(({ id }) => id === personId)?.groups ?? [];
  // Positions are filled by typing a name, which may be the call sign of a branch.
  const names = [name, ...called.map(({ title }) => title)].map((each) => each.toLowerCase());
  const positions = state.positions.filter((each) => names.includes(each.name.toLowerCase()));
  return [
    ...called,
    ...listed,
    ...groups.map((group) => ({ id: group, title: group })),
    ...positions.map(({ position }) => ({
      id: position,
      title: `${POSITION_WORDS[position]}, ${USUALLY[position] ?? ''}`,
    })),
  ];
}

/** Who the procedure puts in a position (K1). */
const USUALLY: Partial<Record<Position, string>> = {
  responseGroup: 'shift captain',
  streetOperations: 'shift captain',
};

const IDLE_WORDS = new Set(['other', 'all', 'the', 'of', 'on', 'duty', 'checklist', 'designee', 'primary']);

const wordsOf = (title: string): string[] =>
  (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [])
    .map((word) => word.replace(/s$/, ''))
    .filter((word) => !IDLE_WORDS.has(word));

/** "ECH10 or designee" is for an ECH10, and "Dispatch supervisor" for a "Dispatch floor supervisor". */
function isTitledFor({ title }: Checklist, titles: readonly string[][]): boolean {
  return title
    .split(/ or | and |[,/&]/i)
    .map(wordsOf)
    .some((wanted) => wanted.length > 0 && titles.some((words) => wanted.every((word) => words.includes(word))));
}

/**
 * A checklist is a person's if its `holders` name something that they are. One with no `holders` goes by its title,
 * and a list for "other" people is left to those who have no list of their own.
 */
export function ownChecklists(person: Contact, state: State, agency: Agency): ChecklistView[] {
  const hats = hatsOf(person, state, agency);
  const titles = [person.title ?? '', ...hats.map(({ title }) => title)].map(wordsOf);
  const theirs = state.setup.checklists.filter((checklist) => {
    // Like the people themselves, who holds a list can be corrected mid-outage.
    const { holders } = agency.checklists.find(({ id }) => id === checklist.id) ?? checklist;
    return holders?.length ? hats.some(({ id }) => holders.includes(id)) : isTitledFor(checklist, titles);
  });
  const particular = theirs.filter(({ title }) => !/^other\b/i.test(title));
  const ids = (particular.length > 0 ? particular : theirs).map(({ id }) => id);
  return checklistsDue(state).filter(({ id }) => ids.includes(id));
}
