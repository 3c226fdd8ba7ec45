import { expect, it } from 'vitest';
import { timeAfterFlag } from '../../cli/remote-commands/time-flag.ts';
import { readCalls } from '../../functions/files/sheets/calls.ts';
import { fromMoment } from '../../web/downtime/moment.ts';
import { parseTypedTime } from '../../web/ui/typed-time.ts';
import { csv } from './support.ts';

const zone = 'America/New_York';
const [NOON, EVENING] = ['2026-03-14T16:00:00.000Z', '2026-03-14T22:00:00.000Z'];

const PLACES = {
  "a card's field": (typed) => parseTypedTime(typed, zone, EVENING),
  'a date and time field': (typed) => fromMoment({ date: '', time: typed }, 'start', zone, NOON),
  'a flag': (typed) => timeAfterFlag('--at', typed, zone, EVENING),
  'a sheet': async (typed) =>
    (await readCalls(csv('run;date;received', `1;2026-03-14;${typed}`), { zone })).cards[0].receivedAt,
};

async function everywhere(typed: string) {
  const readings = await Promise.allSettled(Object.values(PLACES).map(async (read) => read(typed)));
  return Object.fromEntries(Object.keys(PLACES).map((place, index) => [place, readings[index].value]));
}

const inEachPlace = (value) => Object.fromEntries(Object.keys(PLACES).map((place) => [place, value]));

const CLOCKS = [
  '1412',
  '14:12',
  '14.12',
  '14h12',
  '141200',
  '14:12:00',
  '1412 hrs',
  '2:12 PM',
  '212p',
  '2:12 p.m. EDT',
];
const DAYS = ['', '2026-03-14 ', '2026-03-14T', '3/14/26 ', '14/3/2026 ', '14-Mar-26 ', 'Sat, March 14th, 2026 at '];

it.each(DAYS)('a time that is accepted anywhere is accepted everywhere: "%s" and each clock time', async (day) => {
  for (const clock of [...CLOCKS, '18:12Z', '13:12 -05:00'])
    expect(await everywhere(day + clock), clock).toEqual(inEachPlace('2026-03-14T18:12:00.000Z'));
});

it.each(['2461', '1:5', '13:05 AM', 'soon', '2026-03-14', '2026-02-30 1412', '2026-03-08 0230', '2:12 PM PST'])(
  '"%s" is refused everywhere',
  async (typed) => expect(await everywhere(typed)).toEqual(inEachPlace(undefined)),
);

it('takes one or two digits for a time only in a sheet, which drops the zeros in front', async () => {
  expect(await everywhere('14')).toEqual({ ...inEachPlace(undefined), 'a sheet': '2026-03-14T04:14:00.000Z' });
});
