import { describe, expect, it } from 'vitest';
import { fieldName, pathOf, withValue } from '../../web/admin/json.ts';
import { merge } from '../../web/admin/merge.ts';

const ana = { id: 'ana', name: 'Ana', phone: '1' };
const ben = { id: 'ben', name: 'Ben' };
const cy = { id: 'cy', name: 'Cy' };
const di = { id: 'di', name: 'Di' };

describe('merging two admins’ edits', () => {
  it.each([
    [
      'different fields of one person',
      [{ ...ana, name: 'Anna' }, ben],
      [{ ...ana, phone: '2' }, ben],
      [{ ...ana, name: 'Anna', phone: '2' }, ben],
    ],
    ['an addition each', [ana, ben, cy], [ana, ben, di], [ana, ben, cy, di]],
    ['my edit below their removal', [ana, { ...ben, phone: '3' }], [ben], [{ ...ben, phone: '3' }]],
    [
      'my order and their emptied field',
      [ben, ana],
      [{ id: 'ana', name: 'Ana' }, ben],
      [ben, { id: 'ana', name: 'Ana' }],
    ],
    ['the same removal', [ben, cy], [ben], [ben, cy]],
  ])('keeps %s', (_name, mine, theirs, people) => {
    expect(merge({ people: [ana, ben] }, { people: mine }, { people: theirs })).toStrictEqual({
      merged: { people },
      clashes: [],
    });
  });

  it('keeps mine where both changed one thing, and tells what theirs was', () => {
    const { merged, clashes } = merge(
      { people: [ana, ben, cy], tiers: [['ana']] },
      {
        people: [
          { ...ben, name: 'Benny' },
          { ...cy, phone: '4' },
        ],
        tiers: [['ben']],
      },
      {
        people: [
          { ...ana, phone: '2' },
          { ...ben, name: 'Benjamin' },
        ],
        tiers: [['cy']],
      },
    );
    expect(merged).toEqual({
      people: [
        { ...ben, name: 'Benny' },
        { ...cy, phone: '4' },
      ],
      tiers: [['ben']],
    });
    expect(clashes.map(({ path, theirs }) => [fieldName(path), theirs])).toEqual([
      ['people[0].name', 'Benjamin'],
      ['people[1]', undefined],
      ['people', { ...ana, phone: '2' }],
      ['tiers', [['cy']]],
    ]);
  });
});

it('edits the field that the API names', () => {
  expect(pathOf('tree[0].tiers[10][2]')).toEqual(['tree', 0, 'tiers', 10, 2]);
  expect(withValue({ people: [ana, ben] }, pathOf('people[0].phone'), undefined)).toStrictEqual({
    people: [{ id: 'ana', name: 'Ana' }, ben],
  });
});
