import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitGsm, isGsm, partsOf, preferGsm } from '../../functions/domain/paging/gsm.ts';
import { compose } from '../../functions/domain/procedure/compose.ts';
import { Desk } from './desk.ts';
import { smallAgency } from './small-agency.ts';

const LINK = 'https://d111111abcdef8.cloudfront.net/a/0123456789abcdef';

describe('GSM-7', () => {
  it.each([
    ['a'.repeat(160), 1],
    ['a'.repeat(161), 2],
    ['a'.repeat(307), 3],
    ['€'.repeat(80), 1],
    [`${'a'.repeat(159)}[`, 2],
    [`${'a'.repeat(69)}’`, 1],
    [`${'a'.repeat(70)}\``, 2],
    ['👍'.repeat(36), 2],
  ])('counts the parts of case %#', (text, parts) => expect(partsOf(text)).toBe(parts));

  it.each([
    ['“Queen’s” – Łódź…', '"Queen\'s" - Lodz...'],
    ['Île-de-Montréal\u00a0Ñ', 'Ile-de-Montréal Ñ'],
    ['東京 EMS', '東京 EMS'],
  ])('simplifies %s', (text, plain) => expect(preferGsm(text)).toBe(plain));

  it.each([
    ['Larch County Fire & Rescue', 19, 'Larch County Fire'],
    ['Llanfairpwllgwyngyll', 8, 'Llanfair'],
    ['[[[[', 5, '[['],
    ['🚑 東京 EMS', 20, 'EMS'],
    ['EMS', -3, ''],
  ])('fits %s in %d', (text, room, fitted) => expect(fitGsm(text, room)).toBe(fitted));
});

/** The page to a branch's alternate, the day after CAD went down, when its time is at its longest. */
function escalationText(name: string, title: string, declaration = {}, link = LINK) {
  const tree = [{ id: 'only', title, tiers: [['tech'], ['tech2']] }];
  const desk = new Desk(declaration, smallAgency({ name, tree }));
  desk.work();
  desk.pass(86_400);
  desk.send({ type: 'MarkReached', personId: 'tech', via: 'phone', answer: 'declined' });
  desk.record(desk.duty().events);
  return compose(desk.duty().messages[0].content, desk, link).sms;
}

describe('a page by text', () => {
  it('is one GSM-7 part with its link, whatever the agency and the role are called', () => {
    const named = fc.oneof(
      fc.string({ unit: 'grapheme', maxLength: 40 }),
      fc.string({ unit: fc.constantFrom(...'€[]~ÅçŁ’ aW'), maxLength: 190, size: 'max' }),
    );
    const declared = fc.record({ drill: fc.boolean(), scope: fc.constantFrom('terminals', 'cad', 'total') });
    fc.assert(
      fc.property(named, named, declared, (name, title, declaration) => {
        const text = escalationText(`${name}x`.slice(-200), `${title}x`.slice(-200), declaration);
        expect([isGsm(text), partsOf(text), text.endsWith(` ${LINK}`)]).toEqual([true, 1, true]);
        expect(text.startsWith('DRILL ')).toBe(declaration.drill);
      }),
      { seed: 7 },
    );
  });

  it('still says who it is from when the name has no Latin letters', () => {
    expect(escalationText('東京消防庁', 'IT')).toBe(
      `Dispatch: CAD DOWN since Mar 14 03:00. Alternate for IT. Reply YES or NO, or tap ${LINK}`,
    );
  });

  it('leaves out a link that could never fit, rather than cut it', () => {
    expect(escalationText('Harborton EMS', 'IT', {}, `https://${'a'.repeat(120)}.example.org/a/x`)).toBe(
      'Harborton EMS: CAD DOWN since Mar 14 03:00. Alternate for IT. Reply YES or NO.',
    );
  });
});
