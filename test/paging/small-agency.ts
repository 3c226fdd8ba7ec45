import { validateAgency } from '../../functions/domain/agency/validate.ts';

const PEOPLE = {
  tech: 'Noor Haddleton',
  tech2: 'Felix Oyelaran',
  chief: 'Maeve Donnerly',
  deputy: 'Curtis Vandermolen',
  floor: 'Rosa Quintrell',
  oncall: 'Ingrid Tamblyn',
  controller: 'Omar Pettibone',
};
const GROUPS = { chief: ['commander'], floor: ['supervisor'] };

export const phoneOf = (id: string) => `+175755501${10 + Object.keys(PEOPLE).indexOf(id)}`;

export const people = Object.entries(PEOPLE).map(([id, name]) => ({
  id,
  name,
  phone: phoneOf(id),
  email: `${id}@example.org`,
  groups: GROUPS[id],
}));

/** Two branches with an alternate each, and the people of D5. A page waits three minutes and is repeated once. */
export const smallAgency = (changes = {}) =>
  validateAgency({
    name: 'Harborton EMS',
    zone: 'America/New_York',
    people,
    tree: [
      { id: 'tech', title: 'Technical Services', tiers: [['tech'], ['tech2']] },
      { id: 'command', title: 'Duty chief', tiers: [['chief'], ['deputy']] },
      { id: 'oncall', title: 'On-call chief', when: 'total', tiers: [['oncall']] },
      { id: 'controller', title: 'Another controller', when: 'prolonged', tiers: [['controller']] },
    ],
    lineup: [{ id: 'M1' }],
    survey: { questions: [{ id: 'notice', text: 'How well did word reach you?' }] },
    ...changes,
  });

/** One branch whose only tier is this many people, all with phones in the 555-01xx range. */
export function crowd(size: number, changes = {}) {
  const many = Array.from({ length: size }, (_, index) => ({
    id: `p${index}`,
    name: `Person ${index}`,
    phone: `+1${index < 100 ? 757 : 804}55501${String(index % 100).padStart(2, '0')}`,
    email: `p${index}@example.org`,
  }));
  const tree = [{ id: 'all', title: 'All hands', tiers: [many.map(({ id }) => id)] }];
  return smallAgency({ people: many, tree, ...changes });
}
