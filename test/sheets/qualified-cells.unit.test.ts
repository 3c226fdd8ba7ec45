import { describe, expect, it } from 'vitest';
import { readActiveIncidents, readCalls } from '../../functions/files/sheets/calls.ts';
import { readLineup } from '../../functions/files/sheets/lineup.ts';
import { readRoster } from '../../functions/files/sheets/roster.ts';
import { csv, issuesOf, NEW_YORK } from './support.ts';

const lineup = [{ id: 'M1', kind: 'Medic' }, { id: 'M2', kind: 'Medic' }, { id: 'E3' }];
const calls = (...lines) => readCalls(csv(...lines), { ...NEW_YORK, lineup });
const active = (...lines) => readActiveIncidents(csv(...lines), { ...NEW_YORK, lineup, now: '2026-03-14T20:00:00Z' });
const unitsOf = ({ cards }) => cards.map(({ responses }) => responses.map(({ unitId }) => unitId).join(' '));
const at = (time) => `2026-03-14T${time}:00.000Z`;

describe('a unit that is named, but was not sent', () => {
  it.each([
    ['M1 requested', '', ''],
    ['M1?', '', ''],
    ['M1 (recommended)', '', ''],
    ['REC: M1, E3', '', ''],
    ['M1 (cancelled), M2', '', 'M2'],
    ['PEND01', '', ''],
    ['2 units', '', ''],
    ['M1', 'Stacked', ''],
    ['M1', 'Holding for PD', 'M1'],
    ['M1 (waiting on PD, staged)', '', 'M1'],
    ['E3 (requested ALS)', '', 'E3'],
    ['M1 ETA 5 min', '', 'M1'],
    ['M1 @ 1410', '', 'M1'],
    ['Medic 1 and 2', '', 'M1 M2'],
  ])('%s with the status "%s" gives "%s"', async (cell, status, expected) => {
    expect(unitsOf(await active('Event,Location,Units,Status', `1,1 Oak,"${cell}",${status}`))).toEqual([expected]);
  });

  it('is not taken from a column of recommendations', async () => {
    expect(unitsOf(await active('Event,Location,Recommended Units', '1,1 Oak,M1'))).toEqual(['']);
  });

  it('keeps the response of a unit that was canceled on its way, and makes no unit of the word', async () => {
    const rows = ['1,3/14/26 10:00,M1 canceled,10:01,10:05', '2,3/14/26 11:00,DUPLICATE,,11:05'];
    expect(unitsOf(await calls('Run,Received,Unit,Dispatched,Clear', ...rows))).toEqual(['M1', '']);
  });

  it('is no call when it is a title with a count', async () => {
    expect((await active('Event,Location', 'PENDING CALLS,(1)', '1,1 Oak')).cards).toHaveLength(1);
  });
});

describe('what another cell says about a time or an address', () => {
  it.each([
    [['Run,Date,Time,AM/PM', '1,3/14/26,2:05,PM'], '18:05'],
    [['Run,Date,Time,AM/PM', '1,3/14/26,12:05,AM'], '04:05'],
    [['Run,Received,Time Zone', '1,3/14/26 14:00,UTC'], '14:00'],
    [['Run,Received,TZ', '1,3/14/26 14:00,America/Chicago'], '19:00'],
    [['Calls (UTC)', 'Run,Received', '1,3/14/26 14:00'], '14:00'],
    [['Run,Received', '1,3/14/26 14:00', 'All times are UTC'], '14:00'],
    [['Run,ad_ts', '1,20260314100000ED'], '14:00'],
    [['Run,Received (AKDT)', '1,3/14/26 14:00'], '22:00'],
  ])('%j is received at %s UTC', async (lines, time) => {
    expect((await calls(...lines)).cards[0].receivedAt).toBe(at(time));
  });

  it('refuses rows in different zones', async () => {
    const [issue] = await issuesOf(calls('Run,Received,TZ', '1,3/14/26 14:00,UTC', '2,3/14/26 14:00,CDT'));
    expect(issue.message).toContain('different time zones: UTC, CDT');
  });

  it('follows a 12-hour clock past one, and takes ER for the hospital', async () => {
    const { cards, notices } = await calls(
      'Run,Received,Unit,On Scene,To ER,At ER',
      '1,3/14/26 12:50,M1,12:58,1:10,1:25',
    );
    expect(cards[0].responses[0].times).toEqual({
      onScene: at('16:58'),
      transporting: at('17:10'),
      atHospital: at('17:25'),
    });
    expect(notices).toEqual([expect.stringContaining('12-hour clock')]);
  });

  it.each([
    [['1,3/14/26 14:05,6:12', '2,3/14/26 15:05,5:40']],
    [['1,3/14/26 00:05,00:07:12', '2,3/14/26 09:05,00:06:12']],
  ])('takes no stage from the durations in %j', async (rows) => {
    expect((await calls('Run,Received,Response Time', ...rows)).columns).not.toHaveProperty('enRoute');
  });

  it('warns of an active list whose times may be how long each call has been open', async () => {
    const { notices } = await active('Event,Time Open,Location', '1,00:12:10,1 Oak');
    expect(notices).toEqual([expect.stringContaining('every call is over six hours old')]);
  });

  it.each(['Est Arrival', 'Target On Scene', 'PD On Scene', 'Not Available'])(
    'takes no stage from %s',
    async (heading) => {
      const { cards } = await calls(`Run,Received,Unit,${heading}`, '1,3/14/26 10:00,M1,10:06');
      expect(cards[0].responses[0].times).toEqual({});
    },
  );

  it('has a unit available when it clears the hospital, and not the scene', async () => {
    const { cards } = await calls('Run,Received,Unit,Clear Scene,Clear Hospital', '1,3/14/26 10:00,M1,10:20,10:50');
    expect(cards[0].responses[0].times.available).toBe(at('14:50'));
  });

  it('refuses a log of status changes', async () => {
    const log = calls('Incident,Timestamp,Unit,Status', '1,3/14/26 10:01,M1,DISP', '1,3/14/26 10:07,M1,ONSC');
    expect(await issuesOf(log)).toMatchObject([{ row: 3, column: 'Status' }]);
  });

  it('joins the parts of a street', async () => {
    const { cards } = await calls('Run,Received,St Num,Dir,Street,Suffix', '1,3/14/26 14:00,120,N,Main,St');
    expect(cards[0].fields.location).toBe('120 N Main St');
  });
});

describe('a lineup', () => {
  const read = (...lines) => readLineup(csv(...lines), { lineup });

  it.each([
    ['No ALS', false],
    ['BLS (no medic)', false],
    ['ALS (no medic)', undefined],
    ['ALS downgraded to BLS', undefined],
    ['Paramedic Student', undefined],
  ])('reads the level %s as ALS: %s', async (level, als) => {
    expect((await read('Unit,Level', `M1,${level}`, 'M2,ALS')).units[0].als).toBe(als);
  });

  it.each([
    ['OOS for brakes', 'outOfService'],
    ['In the shop', 'outOfService'],
    ['back from OOS', undefined],
    ['OOS after 1900', undefined],
    ['covering for M9 which is OOS', undefined],
  ])('reads the note "%s" as %s', async (note, status) => {
    expect((await read('Unit,Notes', `M1,${note}`)).sidelined[0]?.status).toBe(status);
  });

  it('takes a status from a title or from beside a call sign', async () => {
    const rows = ['M1,Ann', 'RESERVE UNITS', 'M9,', ',Station 4', 'M2,Bo', 'M5 (spare),Cy', 'M6 - SHOP,Di'];
    expect((await read('Unit,Crew', ...rows)).sidelined.map(({ unitId, status }) => `${unitId} ${status}`)).toEqual([
      'M9 offDuty',
      'M5 offDuty',
      'M6 outOfService',
    ]);
  });

  it.each(['Out on call', 'In service - training'])('leaves a unit in service for the status %s', async (status) => {
    expect((await read('Unit,Status', `M1,${status}`)).sidelined).toEqual([]);
  });

  it('says when it covers several days', async () => {
    const { notices } = await read('Date,Unit,Crew', '3/14/26,M1,Ann', '3/15/26,M1,Bo');
    expect(notices).toContainEqual(expect.stringContaining('2 different dates'));
  });
});

describe('a roster', () => {
  const dana = { id: '12', name: 'Dana Okafor', phone: '+17575550101', groups: [] };
  const read = (lines, matches = {}) => readRoster(csv(...lines), { matches }, { people: [dana], country: 'US' });

  it.each([
    ['Name,Phone,Phone Type', 'Dana Okafor,757-555-0190,Work'],
    ['Name,Phone', 'Dana Okafor,757-555-0190 (work)'],
    ['Name,Phone', 'Dana Okafor,H: 757-555-0190'],
    ['Name,ICE Cell,Email', 'Dana Okafor,757-555-0190,'],
    ['Name,Cell', 'Dana Okafor,757-555-0190 (old)'],
    ['Name,Cell', 'Dana Okafor,wife 757-555-0190'],
    ['Name,Assistant Mobile,Email', 'Dana Okafor,757-555-0190,'],
    ['Name,Cell', 'VACANT,757-555-0190'],
    ['Name,Cell,Status', 'Al Reed,757-555-0190,Terminated'],
  ])('changes nobody for %s: %s', async (...lines) => {
    expect((await read(lines)).people).toEqual([dana]);
  });

  it('reads a landline beside a mobile, or alone', async () => {
    const { people } = await read([
      'Name,Landline,Mobile',
      'Dana Okafor,757-555-0190,',
      'Al Reed,757-555-0191 (home),',
    ]);
    expect(people).toEqual([
      { ...dana, landline: '+17575550190' },
      { id: 'al-reed', name: 'Al Reed', landline: '+17575550191', groups: [] },
    ]);
  });

  it("asks about another name with someone's badge number", async () => {
    const lines = ['Badge,Name,Mobile', '12,Amy Wong,757-555-0190'];
    expect(await issuesOf(read(lines))).toMatchObject([{ doubt: { people: [{ id: '12' }] } }]);
    expect((await read(lines, { 'Amy Wong': 'new' })).people).toMatchObject([dana, { id: 'amy-wong' }]);
    expect((await read(lines, { 'Amy Wong': '12' })).people).toMatchObject([{ id: '12', name: 'Amy Wong' }]);
  });

  it('names a mobile that two people would have', async () => {
    const { notices } = await read(['Name,Mobile', 'Dana Okafor,757-555-0101', 'Al Reed,757-555-0101']);
    expect(notices).toContain('Dana Okafor and Al Reed would have the same mobile number, +17575550101.');
  });
});

describe('units that share a row', () => {
  it('are all read from numbered columns, though not from a rival one', async () => {
    expect(unitsOf(await active('Incident,Unit 1,Unit 2,Unit 3', '7,M1,E3,', '8,M2,,', '9,,,'))).toEqual([
      'M1 E3',
      'M2',
      '',
    ]);
    expect(unitsOf(await active('Incident,Unit,Vehicle', '7,M1,V203'))).toEqual(['M1']);
  });

  it('each go on duty from a lineup', async () => {
    const { units } = await readLineup(csv('Unit,Station', 'M10 / M11,Station 4'), { lineup });
    expect(units).toEqual(['M10', 'M11'].map((id) => ({ id, station: 'Station 4' })));
  });
});
