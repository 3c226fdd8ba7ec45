import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PATTERNS } from '../../functions/domain/agency/schedules.ts';
import { keepingStaffing, withChange, withoutChange, withShifts } from '../../functions/domain/on-call/changes.ts';
import { daysFrom, dutyAt, shiftsIn } from '../../functions/domain/on-call/shifts.ts';
import { supervisorsOnDuty } from '../../functions/domain/on-call/tree.ts';
import { onCallAt } from '../../functions/domain/on-call/view.ts';
import { checkScheduleGaps } from '../../functions/domain/readiness/schedule-gaps.ts';
import { addSeconds, localTime, secondsBetween } from '../../functions/domain/time.ts';
import { people, smallAgency } from '../paging/small-agency.ts';
import { agencyWith, CAPTAIN, edt, IMPORTED_ONLY } from './support.ts';

const ZONE = 'America/New_York';
const NOW = edt('03-14 03:00');
const IDS = ['tech', 'tech2', 'oncall', 'chief'];
const crews = (count: number) => IDS.slice(0, count).map((id) => [id]);
const scheduleOf = (changes = {}) => agencyWith(changes).schedules[0];
const who = (schedule, at: string) => dutyAt(schedule, ZONE, edt(at)).personIds;

describe('a pattern', () => {
  it.each([
    [{ pattern: '24/48' }, 3, 24, 'ABCABCABC'],
    [{ pattern: '48/96' }, 3, 24, 'AABBCCAABBCC'],
    [{ pattern: 'kelly' }, 3, 24, 'ABACACBCBABACACBCB'],
    [{ pattern: '12-hour' }, 2, 12, 'ABABAB'],
    [{ pattern: '2-2-3' }, 4, 24, 'AACCAAACCAACCCAA'],
    [{ pattern: '4-on-4-off' }, 4, 12, 'ABABABABCDCDCDCDAB'],
    [{ pattern: 'daily' }, 4, 24, 'ABCDABCD'],
    [{ pattern: 'weekly' }, 2, 24, 'AAAAAAABBBBBBBA'],
    [{ pattern: 'custom', sequence: 'AB-', shiftHours: 8 }, 2, 8, 'AB-AB-'],
  ])('%o runs as its name says', (pattern, count, hours, letters) => {
    const schedule = scheduleOf({ ...pattern, crews: crews(count) });
    const at = (index: number) => addSeconds(edt('03-13 07:00'), index * hours * 3600);
    const seen = [...letters].map(
      (_, index) => 'ABCD'[IDS.indexOf(dutyAt(schedule, ZONE, at(index)).personIds[0])] ?? '-',
    );
    expect(seen.join('')).toBe(letters);
  });

  it('hands over on the minute, and runs back before its start', () => {
    const at = ['03-14 06:59', '03-14 07:00', '03-13 06:59', '03-10 12:00'];
    expect(at.flatMap((each) => who(scheduleOf(), each))).toEqual(['tech', 'tech2', 'oncall', 'tech']);
  });

  it.each([
    ['07:00', '2026-03-07T12:00:00.000Z', [23, 24]],
    ['07:00', '2026-10-31T11:00:00.000Z', [25, 24]],
    // Spring skips 02:30, so the handover is at 03:30. Autumn has 01:30 twice, and it is at the first.
    ['02:30', '2026-03-07T07:30:00.000Z', [24, 23]],
    ['01:30', '2026-10-31T05:30:00.000Z', [24, 25]],
  ])('keeps a %s handover when the clocks change after %s', (handover, from, hours) => {
    const shifts = shiftsIn(scheduleOf({ handover }), ZONE, daysFrom(from, 3)).slice(0, 2);
    expect(shifts.map((each) => secondsBetween(each.from, each.to) / 3600)).toEqual(hours);
  });

  it('has the same people at an instant however it is asked, in any zone and year', () => {
    const zones = [ZONE, 'America/Phoenix', 'Australia/Lord_Howe', 'Pacific/Auckland', 'Asia/Kolkata'];
    const patterns = Object.keys(PATTERNS).slice(0, 4);
    const property = fc.property(
      fc.constantFrom(...zones),
      fc.constantFrom(...patterns),
      fc.nat(3000),
      (zone, pattern, day) => {
        const schedule = scheduleOf({ pattern, crews: crews(pattern === '12-hour' ? 2 : 3) });
        for (const { from, to, personIds } of shiftsIn(
          schedule,
          zone,
          daysFrom(addSeconds(NOW, day * 86_400), 9),
        ).slice(1, -1)) {
          expect(localTime(from, zone)).toMatch(/^(07|19):00$/);
          expect([from, addSeconds(to, -1)].map((at) => dutyAt(schedule, zone, at).personIds)).toEqual([
            personIds,
            personIds,
          ]);
        }
      },
    );
    fc.assert(property, { numRuns: 30, seed: 1 });
  });
});

describe('an agency file', () => {
  it.each([
    [{ crews: crews(2) }, 'schedules[0].crews: must be 3 for this pattern, and not 2'],
    [{ crews: [['tech'], ['ghost'], []] }, 'schedules[0].crews[1]: "ghost" is not one of the people'],
    [{ start: undefined }, 'schedules[0].start: is needed'],
    [{ start: '2026-02-30' }, 'schedules[0].start: must be a date'],
    [{ handover: '7am' }, 'schedules[0].handover: must be a time on a 24-hour clock'],
    [{ pattern: 'custom' }, 'schedules[0].sequence: is needed'],
    [{ shiftHours: 12 }, 'schedules[0].shiftHours: is only for the custom pattern'],
    [{ pattern: undefined }, 'schedules[0].pattern: is needed'],
    [{ changes: [{ id: 'a', from: NOW, to: '9999-12-31T00:00:00Z' }] }, 'changes[0].to: must be between 1971 and 2098'],
    [{ id: 'chief' }, '"chief" is also the id of a person'],
    [{ id: 'other' }, 'tree[0].tiers[0][0]: "captain" is not one of the people or schedules'],
  ])('is refused with %o', (fault, message) => {
    expect(() => agencyWith(fault)).toThrow(message);
  });

  it('keeps the trades and imported shifts that it does not mention, but not for someone who has left', () => {
    const period = { from: edt('03-14 07:00'), to: edt('03-15 07:00') };
    const changes = [{ id: 'a', ...period, off: 'tech2', on: 'controller' }];
    const before = agencyWith({ changes, shifts: [{ ...period, personIds: ['tech2', 'controller'] }] });
    expect(keepingStaffing(agencyWith(), before).schedules).toEqual(before.schedules);
    expect(keepingStaffing(agencyWith({ changes: [] }), before).schedules[0].changes).toEqual([]);
    const [thinner] = keepingStaffing(agencyWith({}, { people: people.slice(0, -1) }), before).schedules;
    expect([thinner.shifts[0].personIds, who(thinner, '03-14 12:00')]).toEqual([['tech2'], []]);
  });
});

describe('a change', () => {
  const agency = agencyWith();
  const shift = { from: edt('03-14 07:00'), to: edt('03-15 07:00') };
  const enter = (change, schedule = agency.schedules[0]) =>
    withChange(schedule, { id: 'a', by: 'rosa', ...shift, ...change }, agency, NOW);

  it("of several days covers only the sick person's own shifts", () => {
    const schedule = enter({ off: 'tech2', on: 'chief', to: edt('03-19 07:00') });
    const days = ['14', '15', '16', '17', '20'].flatMap((day) => who(schedule, `03-${day} 12:00`));
    expect(days).toEqual(['chief', 'oncall', 'tech', 'chief', 'tech2']);
  });

  it('is paid back, is entered once however often it is sent, and is taken back whole', () => {
    const trade = { off: 'tech2', on: 'tech', inReturn: { from: edt('03-16 07:00'), to: edt('03-17 07:00') } };
    const traded = enter(trade);
    expect([...who(traded, '03-14 12:00'), ...who(traded, '03-16 12:00')]).toEqual(['tech', 'tech2']);
    expect(enter(trade, traded)).toBe(traded);
    expect(() => enter({ off: 'tech', on: 'chief' }, traded)).toThrow('Another change has this id');
    expect(withoutChange(traded, 'a').changes).toEqual([]);
  });

  it('can replace the cover in turn, for part of a shift', () => {
    const schedule = enter(
      { id: 'b', off: 'chief', on: 'floor', from: edt('03-14 19:00') },
      enter({ off: 'tech2', on: 'chief' }),
    );
    expect([...who(schedule, '03-14 18:59'), ...who(schedule, '03-14 19:00')]).toEqual(['chief', 'floor']);
  });

  it.each([
    [{ off: 'tech' }, 'Noor Haddleton is not on duty as Shift captain from Mar 14 07:00 to Mar 15 07:00.'],
    [{ off: 'tech2', on: 'tech2' }, 'on: must be someone else'],
    [{ on: 'ghost' }, 'on: "ghost" is not one of the people'],
    [{}, 'on: is needed'],
    [{ on: 'chief', to: shift.from }, 'to: must be after the start'],
    [{ on: 'chief', from: edt('03-12 07:00'), to: edt('03-13 07:00') }, 'to: has already passed'],
    [
      { off: 'tech2', on: 'chief', inReturn: { from: shift.to, to: edt('03-16 07:00') } },
      'Maeve Donnerly is not on duty',
    ],
  ])('is refused with %o', (change, message) => {
    expect(() => enter(change)).toThrow(message);
  });

  it('outlasts an import, which replaces only its own period', () => {
    const week = { from: edt('03-14 07:00'), to: edt('03-21 07:00') };
    const day = { from: edt('03-16 07:00'), to: edt('03-17 07:00') };
    const first = withShifts(enter({ on: 'floor' }), { ...week, shifts: [{ ...week, personIds: ['chief'] }] }, NOW);
    const second = withShifts(first, { ...day, shifts: [{ ...day, personIds: ['deputy'] }] }, NOW);
    const days = ['14', '16', '17', '21'].map((each) => who(second, `03-${each} 12:00`));
    expect(days).toEqual([['chief', 'floor'], ['deputy'], ['chief'], ['oncall']]);
  });
});

describe('a gap', () => {
  const sick = (from: string, to: string) => ({ changes: [{ id: 'a', off: 'tech2', from: edt(from), to: edt(to) }] });
  const alone = { tree: [{ id: 'captain', title: 'Captain', tiers: [['captain']] }] };
  const finding = (agency) => checkScheduleGaps({ agency, now: NOW });

  it('sends the page to the alternate', () => {
    const { branches, schedules } = onCallAt(agencyWith(sick('03-14 07:00', '03-15 07:00')), edt('03-14 12:00'));
    expect(branches).toMatchObject([{ first: [{ id: 'deputy' }], alternates: [], gaps: ['Shift captain'] }]);
    expect(schedules).toMatchObject([{ onDuty: [], until: edt('03-15 07:00') }]);
  });

  it('is a finding within two weeks, and stops a page if it is near and the branch has nobody else', () => {
    expect(finding(agencyWith(sick('03-26 07:00', '03-27 07:00')))).toMatchObject({
      status: 'warn',
      items: ['Shift captain: Mar 26 07:00 to Mar 27 07:00. The rest of its branch would be paged.'],
    });
    expect(finding(agencyWith(sick('03-14 07:00', '03-15 07:00'), alone))).toMatchObject({
      status: 'fail',
      items: ['Shift captain: Mar 14 07:00 to Mar 15 07:00. Nobody would be paged for Captain.'],
    });
    expect(finding(agencyWith(sick('03-26 07:00', '03-27 07:00'), alone)).status).toBe('warn');
    expect(finding(agencyWith(sick('03-29 07:00', '03-30 07:00'))).status).toBe('pass');
    expect(finding(agencyWith(IMPORTED_ONLY)).items).toHaveLength(1);
    expect(finding(smallAgency())).toBeUndefined();
  });
});

it('wakes for a silent heartbeat only the supervisors who are not off duty, unless that is nobody', () => {
  const woken = (supervisors: string[]) => {
    const grouped = people.map((each) => ({ ...each, groups: supervisors.includes(each.id) ? ['supervisor'] : [] }));
    return supervisorsOnDuty(agencyWith(CAPTAIN, { people: grouped }), NOW).map(({ id }) => id);
  };
  expect(woken(['tech', 'tech2', 'deputy', 'floor'])).toEqual(['tech', 'deputy', 'floor']);
  expect(woken(['tech2', 'oncall'])).toEqual(['tech2', 'oncall']);
});
