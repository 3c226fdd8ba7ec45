import { describe, expect, it } from 'vitest';
import { ageWords, readAge } from '../../functions/domain/cards/age.ts';
import { mileageDoubt, newMileageDoubt, readMileage } from '../../functions/domain/cards/mileage.ts';

const years = (age, more = {}) => ({ age, ageUnit: 'years', ...more });
const months = (age, more = {}) => ({ age, ageUnit: 'months', ...more });
const ABOUT = { ageApproximate: true };

describe('an age', () => {
  it.each([
    [['45', '45 y', '45yo', '45 y/o', '45 y.o.', '45 years old', '45-year-old', '45 YRS'], years(45), '45'],
    [['6 mo', '6mo', '6 mos.', '6 months', '6 m/o', '6-month-old'], months(6), '6 mo'],
    [['about 70', '~70', '70ish', '70?', 'approx. 70', '70+', '65-75', '65 to 75'], years(70, ABOUT), 'about 70'],
    [['60s', 'mid 60’s'], years(65, ABOUT), 'about 65'],
    [['about 18 months'], months(18, ABOUT), 'about 18 mo'],
    [['2 y 3 mo', '2y3m', '2 years, 3 months'], months(27), '27 mo'],
    [['2.5', '2 1/2', '2½ yrs'], years(2.5), '2.5'],
    [['3 wk', '3 weeks', '21 days'], months(0.69), '3 wk'],
    [['10 days', '10d', '10 d/o'], months(0.33), '10 d'],
    [['newborn', '2 hours'], months(0), 'newborn'],
    [['82 yof', '82F', '82 y/o female'], years(82, { gender: 'Female' }), '82'],
    [['82 yom', '82m', '82 male', '82 y/o M'], years(82, { gender: 'Male' }), '82'],
  ])('is read from %j', (spellings, age, shown) => {
    for (const typed of spellings) expect([typed, readAge(typed)]).toEqual([typed, age]);
    expect(ageWords(age)).toBe(shown);
    expect(readAge(shown).age).toBe(age.age);
  });

  it.each([
    ['6 m', 'Type 6 mo for months, or 6 male for years.'],
    ['450', 'over 125 years'],
    ['old', 'Type an age'],
    ['45 50', 'Type an age'],
    ['6 miles', 'Type an age'],
    ['-3', 'Type an age'],
    ['?', 'Type an age'],
  ])('is not guessed from %s', (typed, message) => {
    expect(() => readAge(typed)).toThrow(message);
  });
});

describe('mileage', () => {
  it.each([
    ['45,210', 45210],
    ['145 210.6', 145210.6],
    ['045210', 45210],
    ['.8', 0.8],
    ['12 mi', 12],
    ['45,21', undefined],
    ['-4', undefined],
    ['12 km', undefined],
    ['mi', undefined],
  ])('%s is read as %s', (typed, miles) => expect(readMileage(typed)).toBe(miles));

  it.each([
    [{ startMileage: 45210, endMileage: 45218, totalMileage: 8.4 }, undefined],
    [{ startMileage: 45210, endMileage: 4521 }, 'The end mileage, 4,521, is less than the start, 45,210.'],
    [{ startMileage: 45210, endMileage: 54218 }, 'From 45,210 to 54,218 is 9,008 miles.'],
    [{ startMileage: 10, endMileage: 18, totalMileage: 80 }, 'From 10 to 18 is 8 miles, not 80.'],
    [{ totalMileage: 45218 }, 'That is a trip of 45,218 miles.'],
  ])('%j is doubted with: %s', (mileage, doubt) => expect(mileageDoubt(mileage)).toBe(doubt));

  it('is doubted once', () => {
    const backward = { startMileage: 20, endMileage: 10 };
    expect(newMileageDoubt({ startMileage: 20 }, { endMileage: 10 })).toBe(mileageDoubt(backward));
    expect(newMileageDoubt(backward, { totalMileage: 5 })).toBeUndefined();
  });
});
