import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { localDateTime } from '../../functions/domain/time.ts';
import { readSchedule } from '../../functions/files/schedules/read-schedule.ts';
import { exampleAgency } from '../support/floor.ts';
import { agencyWith, CAPTAIN, IMPORTED_ONLY } from './support.ts';

const agency = agencyWith(
  {},
  {
    schedules: [
      { ...CAPTAIN, ...IMPORTED_ONLY },
      { id: 'it', title: 'IT on call' },
    ],
  },
);
const NOW = '2026-03-01T00:00:00.000Z';

/** Each shift as `03-14 07:00 03-15 07:00 tech`, on New York's clock. */
async function read(file: string | Uint8Array, options = {}) {
  const bytes = typeof file === 'string' ? new TextEncoder().encode(file) : file;
  const { request, notices } = await readSchedule(bytes, {
    agency,
    schedule: agency.schedules[0],
    now: NOW,
    ...options,
  });
  const local = (at: string) => localDateTime(at, agency.zone).slice(5, 16);
  const shifts = request.shifts.map(({ from, to, personIds }) => [local(from), local(to), ...personIds].join(' '));
  return { shifts, notices: notices.join('\n'), until: local(request.to) };
}

const A_DAY = '03-14 07:00 03-15 07:00';

describe('a sheet of shifts', () => {
  it.each([
    ['Name,Date\nNoor Haddleton,3/14/26', [`${A_DAY} tech`]],
    ['Employee,Start,End\n"Haddleton, Noor",2026-03-14 07:00,2026-03-15 07:00', [`${A_DAY} tech`]],
    ['First name,Last name,Date,Start time,End time\nNoor,Haddleton,3/14/2026,0700,0700', [`${A_DAY} tech`]],
    [
      'Name,Start date,Start time,End date,End time\nCapt. N. Haddleton,3/14/26,7:00 AM,3/16/26,7:00 AM',
      ['03-14 07:00 03-16 07:00 tech'],
    ],
    ['Name,Date,Shift\ntech@example.org,3/14/26,1900-0700', ['03-14 19:00 03-15 07:00 tech']],
    [
      'Name,Date,Shift\ntech,3/14/26,Day\ntech2,3/14/26,Night',
      ['03-14 07:00 03-14 19:00 tech', '03-14 19:00 03-15 07:00 tech2'],
    ],
    ['Name,Date,Start,Hours\nHaddleton / Oyelaran,3/7/26,07:00,24', ['03-07 07:00 03-08 07:00 tech tech2']],
    ['Name,Week of\nMaeve Donnerly,3/16/26', ['03-16 07:00 03-23 07:00 chief']],
    [
      'Name,From,To\ntech,3/16/26,3/22/26\ntech2,3/23/26,3/29/26',
      ['03-16 07:00 03-23 07:00 tech', '03-23 07:00 03-30 07:00 tech2'],
    ],
    [
      'Name,From,To\ntech,3/16/26,3/23/26\ntech2,3/23/26,3/30/26',
      ['03-16 07:00 03-23 07:00 tech', '03-23 07:00 03-30 07:00 tech2'],
    ],
    ['Name,Date\nOPEN,3/14/26\ntech,2/14/26', [A_DAY]],
    ['Position,Name,Date\nshift captain,tech,3/14/26\nMedic 4,Somebody Else,3/14/26', [`${A_DAY} tech`]],
    ['Name,Date,Work code\ntech,3/14/26,Sick Cover\ntech2,3/14/26,Sick', [`${A_DAY} tech`]],
    ['Name,Date,Work code\ntech,3/14/26,Regular\ntech2,3/14/26,Vacation', [`${A_DAY} tech`]],
  ])('reads %j', async (sheet, shifts) => {
    expect((await read(sheet)).shifts).toEqual(shifts);
  });

  it.each([
    ['Name,Date\nSam Haddleton,3/14/26', 'row 2, column "Name": "Sam Haddleton" is not one of the agency\'s people'],
    ['Name,Date,Start\ntech,3/14/26,0700', 'has a start time, but no end time'],
    ['Name,Date\n,3/14/26\n,3/15/26', 'The column for names is empty'],
    ['Name,Start,End\ntech,0700,1900', 'This row has no date'],
    ['Name,Start,End\ntech,3/15/26 0700,3/14/26 0700', 'does not end after it starts'],
    ['Position,Name,Date\nIT on call,tech,3/14/26', 'No row is for "Shift captain"'],
    ['Name,Date\ntech,2/14/26', 'no shift for Shift captain that is still to come'],
  ])('refuses %j', async (sheet, message) => {
    await expect(read(sheet)).rejects.toThrow(message);
  });

  it('says whom it skipped, and what gap that leaves', async () => {
    const { shifts, notices } = await read('Name,Date\nSam Lowe,3/14/26\ntech,3/15/26', { skipUnknown: true });
    expect(shifts).toEqual([A_DAY, '03-15 07:00 03-16 07:00 tech']);
    expect(notices).toContain('not among the agency\'s people: "Sam Lowe"');
    expect(notices).toContain('1 gap with nobody on duty: Mar 14 07:00 to Mar 15 07:00');
  });
});

const event = (...lines: string[]) => ['BEGIN:VEVENT', ...lines, 'END:VEVENT'].join('\r\n');
const calendar = (...parts: string[]) => ['BEGIN:VCALENDAR', 'VERSION:2.0', ...parts, 'END:VCALENDAR', ''].join('\r\n');
const NOOR = 'SUMMARY:Noor Haddleton';
const ALL_DAY = 'DTSTART;VALUE=DATE:20260314';
const inZone = (zone: string, hour = '07') => [
  `DTSTART;TZID=${zone}:20260314T${hour}0000`,
  `DTEND;TZID=${zone}:20260315T${hour}0000`,
];

describe('a calendar', () => {
  it.each([
    ['UTC', [NOOR, 'DTSTART:20260314T110000Z', 'DTEND:20260315T110000Z']],
    ['a zone that it does not define', [NOOR, ...inZone('America/Chicago', '06')]],
    ["Outlook's name for a zone", [NOOR, ...inZone('Pacific Standard Time', '04')]],
    ['no zone, and a duration', [NOOR, 'DTSTART:20260314T070000', 'DURATION:PT24H']],
    ['an all-day event', [NOOR, ALL_DAY, 'DTEND;VALUE=DATE:20260315']],
    ['an all-day event that is not marked so', [NOOR, 'DTSTART:20260314']],
    ['the position in the title', ['SUMMARY:Shift Captain - Haddleton\\, Noor (A shift)', ALL_DAY]],
    [
      'an attendee',
      [
        'SUMMARY:On call',
        ALL_DAY,
        'ATTENDEE:mailto:tech@example.org',
        'ATTENDEE;PARTSTAT=DECLINED:mailto:chief@example.org',
      ],
    ],
  ])('is read with %s', async (_, lines) => {
    expect((await read(calendar(event(...lines)))).shifts).toEqual([`${A_DAY} tech`]);
  });

  it('uses a zone that it defines', async () => {
    const rule = ['DTSTART:19700101T000000', 'TZOFFSETFROM:-0700', 'TZOFFSETTO:-0700'];
    const zone = ['BEGIN:VTIMEZONE', 'TZID:Mesa', 'BEGIN:STANDARD', ...rule, 'END:STANDARD', 'END:VTIMEZONE'];
    expect((await read(calendar(...zone, event(NOOR, ...inZone('Mesa', '04'))))).shifts).toEqual([`${A_DAY} tech`]);
  });

  it('follows a rule across a clock change, with its excepted, moved and canceled days', async () => {
    const times = (day: string) => [
      `DTSTART;TZID=America/New_York:202603${day}T070000`,
      `DTEND;TZID=America/New_York:202603${Number(day) + 1 < 10 ? '0' : ''}${Number(day) + 1}T070000`,
    ];
    const { shifts, until } = await read(
      calendar(
        event(
          'UID:a',
          NOOR,
          ...times('04'),
          'RRULE:FREQ=DAILY;INTERVAL=3;UNTIL=20260319T110000Z',
          'EXDATE:20260310T110000Z',
        ),
        event('UID:a', 'SUMMARY:Felix Oyelaran', 'RECURRENCE-ID;TZID=America/New_York:20260313T070000', ...times('14')),
        event('UID:a', 'STATUS:CANCELLED', 'RECURRENCE-ID:20260319T110000Z', ...times('19')),
      ),
    );
    expect(shifts).toEqual([
      '03-04 07:00 03-05 07:00 tech',
      '03-07 07:00 03-08 07:00 tech',
      `${A_DAY} tech2`,
      '03-16 07:00 03-17 07:00 tech',
    ]);
    expect(until).toBe('03-20 07:00');
  });

  it('follows an endless rule for half a year, and says so', async () => {
    const { shifts, notices } = await read(
      calendar(event(NOOR, 'DTSTART;VALUE=DATE:20200106', 'DURATION:P7D', 'RRULE:FREQ=WEEKLY;INTERVAL=2')),
    );
    expect([shifts.length, shifts[0], shifts.at(-1)]).toEqual([
      14,
      '02-23 07:00 03-02 07:00 tech',
      '08-24 07:00 08-31 07:00 tech',
    ]);
    expect(notices).toContain('followed for 180 days');
  });

  it('puts nobody on duty by a canceled event, an older revision, time off or another position', async () => {
    const { shifts, notices } = await read(
      calendar(
        event('UID:a', 'SEQUENCE:1', NOOR, ALL_DAY),
        event('UID:a', 'SEQUENCE:0', 'SUMMARY:Felix Oyelaran', ALL_DAY),
        event('UID:b', 'SUMMARY:Maeve Donnerly', 'STATUS:CANCELLED', ALL_DAY),
        event('UID:c', 'SUMMARY:Ingrid Tamblyn - Kelly Day', ALL_DAY),
        event('UID:d', 'SUMMARY:IT on call: Omar Pettibone', ALL_DAY),
      ),
    );
    expect(shifts).toEqual([`${A_DAY} tech`]);
    expect(notices).toMatch(/canceled: "Maeve.*\n.*time off: "Ingrid.*\n.*another position: "IT/);
  });

  it('is read in UTF-16, and with a line folded inside a letter', async () => {
    const text = calendar(event('SUMMARY:Nöor Haddleton', ALL_DAY));
    const bytes = Buffer.from(text);
    const middle = bytes.indexOf(0xb6);
    const folded = Buffer.concat([bytes.subarray(0, middle), Buffer.from('\r\n '), bytes.subarray(middle)]);
    for (const file of [folded, Buffer.from(`\ufeff${text}`, 'utf16le')])
      expect((await read(file)).shifts).toEqual([`${A_DAY} tech`]);
  });

  it.each([
    [
      calendar(event('SUMMARY:Staff meeting', ALL_DAY)),
      'The event "Staff meeting" (2026-03-14): Whoever it names is not one of',
    ],
    [calendar(event('SUMMARY:Felix Oyelaran (for Noor Haddleton)', ALL_DAY)), 'It reads as a trade'],
    [calendar(event(NOOR, ...inZone('Nowhere'))), 'The time zone "Nowhere" is not known'],
    [calendar(event(NOOR, 'DTSTART:20260314T110000Z')), 'It has no end'],
    [calendar(event(NOOR, ALL_DAY, 'RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30')), 'not one that shifts can follow'],
    [calendar(event(NOOR, ALL_DAY)).slice(0, -30), 'damaged or cut short'],
  ])('is refused with its cause: %#', async (file, message) => {
    await expect(read(file)).rejects.toThrow(message);
  });
});

it('reads the two sample files alike', async () => {
  const sample = exampleAgency();
  const options = { agency: sample, schedule: sample.schedules[0] };
  const [sheet, ics] = await Promise.all(
    ['csv', 'ics'].map((kind) =>
      read(readFileSync(new URL(`../../examples/sheets/on-call.${kind}`, import.meta.url)), options),
    ),
  );
  expect(sheet.shifts).toEqual(ics.shifts);
  expect(sheet.shifts[1]).toBe('03-11 08:00 03-18 08:00 oncall2');
});
