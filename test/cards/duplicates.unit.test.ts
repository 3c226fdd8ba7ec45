import { describe, expect, it } from 'vitest';
import { sameWording } from '../../functions/domain/cards/address.ts';
import { cardsLike, likelyDuplicates } from '../../functions/domain/cards/duplicates.ts';
import { blankCard } from '../../functions/domain/cards/state.ts';

const card = (id, fields) =>
  blankCard({ id, runNumber: id, origin: 'call', receivedAt: '2026-03-14T07:00:00.000Z', fields });

/** While typing and on the board, and whichever came first. */
function verdicts(first, second) {
  const [a, b] = [first, second].map((each, index) =>
    card(String(index), typeof each === 'string' ? { location: each } : each),
  );
  return [
    cardsLike(a.fields, [b]).length,
    cardsLike(b.fields, [a]).length,
    likelyDuplicates([a, b]).size,
    likelyDuplicates([b, a]).size,
  ];
}

describe('two calls', () => {
  it.each([
    ['7 Alder Ct Apt 3', '7 Alder Ct'],
    ['7 Alder Court, #3', 'Apt. 3, 7 alder ct'],
    ['7 Alder Ct 3', '7 Alder Ct Unit 03'],
    ['7 Alder Ct Apt B-5', '7 Alder Ct #b5'],
    ['7 Alder Ct 2nd floor', '7 Alder Ct Apt 21'],
    ['7 Alder Ct rear', '7 Alder'],
    ['7A Alder Ct', '7 Alder Ct'],
    ['7 1/2 Alder Ct', '7 Alder Ct'],
    ['7 Alder Ct, Harborton, MA 02101', '7 Alder Ct Harborton'],
    ['in front of 7 Alder Ct', '7 Adler Ct'],
    ['Corner Deli 7 Alder Ct', '7 Alder Ct (Corner Deli)'],
    ['Corner Deli', 'Corner Deli, 7 Alder Ct'],
    ['100 First St', '100 1st Street'],
    ['100 Twenty-First Ave', '100 21 Av'],
    ['100 03rd St', '100 Third'],
    ['100 W 42nd St', '100 West 42 Street'],
    ['First St', '1st St'],
    ['One Ferry Plaza', '1 Ferry Plz'],
    ['1 Ferry Building #23', '1 Ferry Building'],
    ['12 N Elm St', '12 Elm St'],
    ['12 Elm St N.W.', '12 Elm Street Northwest'],
    ['12 North St', '12 N St'],
    ['12 St. Mary’s Rd', '12 Saint Marys Road'],
    ['12 Mc Allister St', '12 McAllister'],
    ['12 Mt Hope Ave', '12 Mount Hope Avenue'],
    ['12 Martin Luther King Jr Blvd', '12 MLK Blvd'],
    ['12 Avenue B', '12 Ave B Apt 4'],
    ['12 Highway 9', '12 Route 9'],
    ['534-536 Natoma St', '536 Natoma St'],
    ['37-11 82nd St', '3711 82 St'],
    ['400 block of Elm', '400 Blk Elm St'],
    ['First St & Main', 'Main Street at 1st'],
    ['corner of Oak and Fifth', '5TH AV/OAK ST'],
    ['Gas station at Oak @ Elm', 'Elm x Oak'],
    ['12 Oak St at Elm', 'Elm St / Oak St'],
    ['I-95 NB MM 42', 'Interstate 95 north at mile marker 42'],
    ['Pier 39 Space A2', 'Pier 39'],
    [{ location: '7 Alder Ct', apartment: '3' }, '7 Alder Ct Apt 3'],
    [{ location: '7 Alder Ct', apartment: 'Corner Deli' }, '7 Alder Ct Apt 3'],
    [{ callbackNumber: '+1 (757) 555-0100 x12' }, { callbackNumber: '555.0100' }],
    [{ callbackNumber: '757-555-0100 or 757-555-0111' }, { callbackNumber: '7575550100' }],
  ])('may be one: %j and %j', (first, second) => {
    expect(verdicts(first, second)).toEqual([1, 1, 1, 1]);
  });

  it.each([
    ['7 Alder Ct', '9 Alder Ct'],
    ['7 Alder Ct', '17 Alder Ct'],
    ['7 Alder Ct', '7 Alder Ave'],
    ['7 Alder Ct', '7 Elder Ct'],
    ['7 Alder Ct Apt 3', '3 Alder Ct Apt 7'],
    ['7 Alder Ct Apt 3', '7 Alder Ct Apt 4'],
    ['7A Alder Ct', '7B Alder Ct'],
    ['7 Alder Ct', 'Alder Ct'],
    ['7 Oak St', '7 Oak Hill Rd'],
    ['7 Lake St', '7 Lane St'],
    ['100 3rd St', '100 3rd Ave'],
    ['100 21st St', '100 1st St'],
    ['5 12th St', '12 5th St'],
    ['12 E St NW', '12 E St SE'],
    ['12 Avenue B', '12 Avenue C'],
    ['12 Avenue E', '12 Avenue N'],
    ['12 County Road 5', '12 County Road 7'],
    ['12 Oak St at Elm', '40 Oak St at Elm'],
    ['Oak & Elm', 'Oak & Ash'],
    ['Oak & Elm (N/W)', 'Oak & Ash (N/W)'],
    ['5th and Main', '5 Main St'],
    ['I-95 NB MM 42', 'I-95 SB MM 42'],
    ['I-95 exit 4', 'I-95 exit 14'],
    ['Pier 39', 'Pier 3'],
    ['Pier 3 Embarcadero', '3 Embarcadero'],
    ['Elm Park, carousel', 'Elm Park, boathouse'],
    ['7 Alder Ct, Harborton', '9 Oak St, Harborton'],
    ['Unknown', 'unknown'],
    [{ location: '7 Alder Ct', apartment: 'Room 12' }, '7 Alder Ct Rm 14'],
    [{ callbackNumber: '757-555-0100' }, { callbackNumber: '617-555-0100' }],
    [{ callbackNumber: '000-000-0000' }, { callbackNumber: '000-000-0000' }],
  ])('are not one: %j and %j', (first, second) => {
    expect(verdicts(first, second)).toEqual([0, 0, 0, 0]);
  });
});

it('takes two copies of an address to agree only when neither says more', () => {
  expect(sameWording('100 First Street', '100 1st St')).toBe(true);
  expect(sameWording('7 Alder Ct Apt 3', '7 Alder Ct')).toBe(false);
  expect(sameWording('100 3rd St', '100 3rd Ave')).toBe(false);
});
