import { describe, expect, it } from 'vitest';
import { cardSearch, foundIn } from '../../functions/domain/cards/search.ts';
import { Floor } from '../support/floor.ts';

const floor = new Floor({ lastRunNumber: '26-01042' });
floor.send({
  type: 'OpenCard',
  id: 'fall',
  fields: { location: '100 First St', callbackNumber: '(757) 555-0177', callerName: 'José O’Neil', hazard: 'Dog' },
  note: 'Key is under the mat. Daughter is on 617.555.0142',
});
floor.send({
  type: 'OpenCard',
  id: 'burn',
  fields: { location: '12 Elm Avenue', callbackNumber: '5550188', description: 'Burned by a kettle' },
  unitId: 'M4',
});
const found = (search) =>
  floor.state.cards
    .values()
    .filter(cardSearch(search))
    .map(({ id }) => id);

describe('search', () => {
  it.each([
    ['fall', ['under the MAT', 'dog', 'jose oneil', '1st street', '26-01043', '1043', '26-01043 100']],
    ['fall', ['7575550177', '757-555-0177', '757.555.0177', '+1 757 555 0177', '1-757-555-0177', '5550177', '555017']],
    ['fall', ['(617) 555-0142', 'jose 1 (757) 555 0177']],
    ['burn', ['kettle', 'm4', 'elm ave.', '555-0188', '(757) 555-0188', '26-01044 12']],
  ])('finds the %s by %j', (id, searches) => {
    expect(searches.map((search) => [search, found(search)])).toEqual(searches.map((search) => [search, [id]]));
  });

  it.each(['617-555-0177', 'kettle mat', '757-555-0199', '.*'])('finds nothing by %s', (search) => {
    expect(found(search)).toEqual([]);
  });

  it('lists every card for an empty search', () => expect(found(' ')).toEqual(['fall', 'burn']));

  it('says which note it found', () => {
    expect(foundIn(floor.state.cards.get('fall'), '6175550142')).toMatch(/^Key is under the mat/);
    expect(foundIn(floor.state.cards.get('fall'), 'first')).toBeUndefined();
  });
});
