import { describe, expect, it } from 'vitest';
import { timesIn } from '../../functions/domain/paper/card.ts';
import { readActiveIncidents, readCalls } from '../../functions/files/sheets/calls.ts';
import { csv, issuesOf, NEW_YORK } from './support.ts';

const HEADINGS = 'run;unit;date;received;dispatched;onScene;available';
const read = (rows, options = {}) => readCalls(csv(HEADINGS, ...rows), { ...NEW_YORK, ...options });

/** Each card's times in UTC, as `MM-DD hh:mm`. */
const timesOf = async (rows, options = {}) =>
  (await read(rows, options)).cards.map(({ receivedAt, responses }) =>
    [receivedAt, ...responses.flatMap(({ times }) => timesIn(times))].map((at) => at.slice(5, 16).replace('T', ' ')),
  );

describe('times', () => {
  it.each([
    ['2358', '23:58:00'],
    ['105', '01:05:00'],
    ['9', '00:09:00'],
    ['105.0', '01:05:00'],
    ['235810', '23:58:10'],
    ['1:20 AM', '01:20:00'],
    ['12:05 a.m.', '00:05:00'],
    ['12:05\u202fPM', '12:05:00'],
    ['120p', '13:20:00'],
    ['9 pm', '21:00:00'],
    ['23.58', '23:58:00'],
    ['23h58', '23:58:00'],
    ['1412 hrs', '14:12:00'],
    ['0.5', '12:00:00'],
    ['2025-12-31T14:12:09Z', '14:12:09'],
    ['2025-12-31 09:12:09-05:00', '14:12:09'],
    ['12/31/2025 02:12:09 PM', '14:12:09'],
    ['31-Dec-25 14:12', '14:12:00'],
    ['Wed, December 31st, 2025 at 2:12 pm', '14:12:00'],
    ['46022.5', '12:00:00'],
    ['1767190329', '14:12:09'],
  ])('reads %s as %s', async (cell, time) => {
    const { cards } = await read([`1;;12/31/25;${cell}`], { zone: 'UTC' });
    expect(cards[0].receivedAt).toBe(`2025-12-31T${time}.000Z`);
  });

  it.each([
    '31-Dec-25',
    '31DEC2025',
    '2025-12-31',
    '2025/12/31',
    '20251231',
    '31/12/2025',
    '31.12.25',
    'Dec 31, 2025',
    '46022',
    '12/31/2025 0:00',
  ])('reads the date %s', async (date) => {
    expect(await timesOf([`1;;${date};1200`])).toEqual([['12-31 17:00']]);
  });

  it.each(['2461', '25:00', '13:05 AM', 'soon', '2025-12-31', '1:5'])('refuses %s, by row and column', async (cell) => {
    expect(await issuesOf(read([`1;;12/31/25;${cell}`]))).toMatchObject([
      { row: 2, column: 'received', message: expect.stringContaining(cell) },
    ]);
  });

  it('rolls past midnight and the new year, but leaves a small step back as it is', async () => {
    expect(await timesOf(['1;M1;12/31/25;2358;2357;0009;2400'], { zone: 'UTC' })).toEqual([
      ['12-31 23:58', '12-31 23:57', '01-01 00:09', '01-01 00:00'],
    ]);
  });

  it("lets a further unit's row leave out the date and the time received", async () => {
    expect(await timesOf(['1;M1;1/15/26;2355;2356', '1;M2;;;0004;-;n/a'], { zone: 'UTC' })).toEqual([
      ['01-15 23:55', '01-15 23:56', '01-16 00:04'],
    ]);
  });

  it('asks for the day of a sheet that has only times, and then follows it past midnight', async () => {
    const rows = ['1;;;2350', '2;;;0010', '3;;;2359'];
    expect((await issuesOf(read(rows)))[0]).toMatchObject({ row: 2, column: 'received', option: 'date' });
    expect(await timesOf(rows, { zone: 'UTC', date: '2026-01-15' })).toEqual([
      ['01-15 23:50'],
      ['01-15 23:59'],
      ['01-16 00:10'],
    ]);
  });

  it('dates an active incident by the latest such time', async () => {
    const { cards } = await readActiveIncidents(csv('incident,received', '1,2350', '2,0005'), {
      zone: 'UTC',
      now: '2026-01-16T00:10:00.000Z',
    });
    expect(cards.map(({ receivedAt }) => receivedAt)).toEqual(['2026-01-15T23:50:00.000Z', '2026-01-16T00:05:00.000Z']);
  });
});

describe('the order of day and month', () => {
  it('is month first in the US, and says so', async () => {
    const { cards, notices } = await read(['1;;04/09/2020;1200']);
    expect(cards[0].receivedAt).toMatch(/^2020-04-09/);
    expect(notices).toEqual(['Dates such as "04/09/2020" were read month first.']);
  });

  it('is settled by another row', async () => {
    expect(await timesOf(['1;;04/09/2020;1200', '2;;13/09/2020;1200'])).toEqual([['09-04 16:00'], ['09-13 16:00']]);
  });

  it('is asked for elsewhere', async () => {
    expect(await issuesOf(read(['1;;04/09/2020;1200'], { country: 'AU' }))).toMatchObject([
      { row: 2, column: 'date', option: 'dateOrder' },
    ]);
    expect(await timesOf(['1;;04/09/2020;1200'], { country: 'AU', dateOrder: 'dayFirst' })).toEqual([['09-04 16:00']]);
  });

  it('must be the same throughout', async () => {
    expect(await issuesOf(read(['1;;9/13/20;1200', '2;;13/9/20;1200']))).toMatchObject([
      { row: 3, message: expect.stringContaining('row 2') },
    ]);
  });
});

describe('clock changes', () => {
  it('measures a run across the spring change in real minutes', async () => {
    expect(await timesOf(['1;M1;3/8/26;0155;0157;0304'])).toEqual([['03-08 06:55', '03-08 06:57', '03-08 07:04']]);
  });

  it('refuses a time that spring skips', async () => {
    expect(await issuesOf(read(['1;M1;3/8/26;0155;0204']))).toMatchObject([
      { row: 2, column: 'dispatched', message: expect.stringContaining('never came') },
    ]);
  });

  it.each([
    ['the clock going back within the row', '0150;0152;0105;0140', ['05:50', '05:52', '06:05', '06:40']],
    ['an earlier time', '0055;0056;0104;0130', ['04:55', '04:56', '05:04', '05:30']],
    ['a later time', '0150;0152;0158;0220', ['06:50', '06:52', '06:58', '07:20']],
    ['one offset', '1:10 -05:00;0112;0120;0140', ['06:10', '06:12', '06:20', '06:40']],
    ['the name of the zone', '1:10 AM EDT;0112;0120;0140', ['05:10', '05:12', '05:20', '05:40']],
  ])("settles autumn's repeated hour by %s", async (_, times, utc) => {
    expect(await timesOf([`1;M1;11/1/26;${times}`])).toEqual([utc.map((time) => `11-01 ${time}`)]);
  });

  it("settles it by another unit's row", async () => {
    const [times] = await timesOf(['1;E7;11/1/26;0150;0152;0156', '1;M1;11/1/26;0150;0152;0103']);
    expect(times.slice(0, 3)).toEqual(['11-01 05:50', '11-01 05:52', '11-01 05:56']);
  });

  it('asks when nothing settles it', async () => {
    const rows = ['1;M1;11/1/26;0110;0112;0120;0140'];
    expect(await issuesOf(read(rows))).toMatchObject([
      { row: 2, column: 'received', option: 'repeatedHour', message: expect.stringContaining('came twice') },
    ]);
    expect((await timesOf(rows, { repeatedHour: 'first' }))[0][0]).toBe('11-01 05:10');
    expect((await timesOf(rows, { repeatedHour: 'second' }))[0][0]).toBe('11-01 06:10');
  });
});
