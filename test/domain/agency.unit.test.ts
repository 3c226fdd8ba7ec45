import { describe, expect, it } from 'vitest';
import { validateAgency } from '../../functions/domain/agency/validate.ts';
import { exampleAgency } from '../support/floor.ts';

const minimal = { name: 'Test EMS', zone: 'Australia/Sydney' };

describe('an agency file', () => {
  it.each(['harborton', 'seabright-beach', 'larch-county'])('%s is valid, and its people are invented', (name) => {
    const { people } = exampleAgency(name);
    expect(people.length).toBeGreaterThan(3);
    for (const { phone, email } of people) {
      if (phone) expect(phone).toMatch(/^\+1\d{3}55501\d\d$/);
      expect(email).toMatch(/@example\.org$/);
    }
  });

  it('needs only a name and a zone', () => {
    expect(validateAgency(minimal).targets).toEqual([{ measure: 'callToDispatch', seconds: 60, percent: 90 }]);
  });

  it("stores phones in E.164 form, by the agency's country", () => {
    const people = [{ id: 'a', name: 'A', phone: '0491 570 156' }];
    expect(validateAgency({ ...minimal, country: 'AU', people }).people[0].phone).toBe('+61491570156');
  });

  it.each([
    [{ zone: 'Eastern' }, 'zone: must be an IANA time zone'],
    [{ name: undefined }, 'name: is required'],
    [{ hosptials: [] }, 'hosptials: is not a known field'],
    [{ people: [{ id: 'a', name: 'A', phone: '555-0100' }] }, 'people[0].phone: "555-0100" cannot receive a text'],
    [
      { tree: [{ id: 't', title: 'T', tiers: [['nobody']] }] },
      'tree[0].tiers[0][0]: "nobody" is not one of the people',
    ],
    [{ lineup: [{ id: 'M1' }, { id: 'm1 ' }] }, 'lineup[1].id: "M1" is used twice'],
  ])('with %o is refused, naming the field', (change, message) => {
    expect(() => validateAgency({ ...minimal, ...change })).toThrow(message);
  });
});

it('takes new people and a new tree from a program that leaves the schedules as they were', () => {
  const people = [{ id: 'a', name: 'Ida Quill' }];
  const tree = [{ id: 'it', title: 'IT', tiers: [['a']] }];
  expect(validateAgency({ ...exampleAgency(), people, tree }).schedules).toHaveLength(1);
});
