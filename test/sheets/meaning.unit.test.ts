import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cardByNumber } from '../../functions/domain/cards/lookup.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { figuresOf } from '../../functions/domain/report/figures.ts';
import { readActiveIncidents, readCalls } from '../../functions/files/sheets/calls.ts';
import { readLineup } from '../../functions/files/sheets/lineup.ts';
import { planLineup } from '../../functions/files/sheets/lineup-plan.ts';
import { readRoster } from '../../functions/files/sheets/roster.ts';
import { exampleAgency, Floor } from '../support/floor.ts';
import { csv, importInto, issuesOf, xlsx } from './support.ts';

const agency = exampleAgency();
const options = { zone: 'UTC', lineup: agency.lineup };
const read = (...lines) => readCalls(csv(...lines), options);
const clocks = ({ receivedAt, responses }) =>
  [receivedAt, ...Object.values(responses[0]?.times ?? {})].map((at) => at.slice(8, 16));

describe("the units on CAD's active list", () => {
  it.each([
    ['M2 E7', 'M2 E7'],
    ['Medic 2 and Engine 7', 'M2 E7'],
    ['m-2/a 11 + E03', 'M2 A11 E3'],
    ['M2 (ER), E7 on scene', 'M2 E7'],
    ['M2-OS', 'M2'],
    ['Rescue 1 North', 'RESCUE 1 NORTH'],
    ['71 72', '71 72'],
    ['E7; ALS pending', 'E7'],
    ['** HOLDING 4 MIN **', ''],
    ['(none)', ''],
    ['#N/A', ''],
    ['nobody free', ''],
    ['ZZZ', ''],
  ])('"%s" is "%s"', async (cell, units) => {
    const { cards } = await readActiveIncidents(csv('Incident,Units', `7,"${cell}"`), options);
    expect(cards[0].responses.map(({ unitId }) => unitId).join(' ')).toBe(units);
  });

  it('leave a pending call waiting, among section titles and a footer', async () => {
    const floor = new Floor();
    const sheet = csv(
      'Event,Units,Address,Created',
      'WORKING',
      '61,M 2,4 Elm,3/14 0250',
      'PENDING CALLS',
      '62,PEND,9 Oak,3/14 0255',
      'Printed 3/14/26 02:58',
    );
    expect((await importInto(floor, sheet, readActiveIncidents)).joining).toEqual([]);
    const { waiting, active } = sortOpenCards(floor.state);
    expect([waiting, active]).toMatchObject([
      [{ runNumber: '62', receivedAt: '2026-03-14T06:55:00.000Z' }],
      [{ runNumber: '61' }],
    ]);
  });
});

describe("a call sheet's cells", () => {
  const STAGES = 'Run,Unit,Date,Received,Dispatched,On scene,Transport,Clear';

  it.each([
    ['PM written once', '11:50 PM,11:52,12:04,,12:40', '17T23:50 17T23:52 18T00:04 18T00:40'],
    ['PM written last', '3:50,3:52,4:04,,4:40 PM', '17T15:50 17T15:52 17T16:04 17T16:40'],
    ['zeros for stages that never came', '2305,2306,0000,0000,2312', '17T23:05 17T23:06 17T23:12'],
    ['a true midnight', '2350,2351,0000,,0030', '17T23:50 17T23:51 18T00:00 18T00:30'],
    ["a database's empty date", '1410,1411,1900-01-01 00:00:00,NULL,1440', '17T14:10 17T14:11 17T14:40'],
  ])('reads %s', async (_, cells, times) => {
    expect(clocks((await read(STAGES, `1,M1,5/17/26,${cells}`)).cards[0]).join(' ')).toBe(times);
  });

  it('keeps one odd time as a note, and says where it was', async () => {
    const { cards, notices } = await read(STAGES, '1,M1,5/17/26,1410,1411,1420', '2,M2,5/17/26,1510,1511,cxl');
    expect(cards[1]).toMatchObject({
      notes: ['on scene: cxl'],
      responses: [{ times: { dispatched: '2026-05-17T15:11:00.000Z' } }],
    });
    expect(notices).toEqual([expect.stringMatching(/^Row 3, column "On scene": "cxl" is not a time/)]);
  });

  it('takes the zone from a heading or the title', async () => {
    expect(clocks((await read('Run,Unit,CallTimeCST,Dispatched', '1,M1,1/17/26 0800,0801')).cards[0])).toEqual([
      '17T14:00',
      '17T14:01',
    ]);
    const { cards, notices } = await read('All times are Pacific', 'Run,Received', '1,1/17/26 0800');
    expect([cards[0].receivedAt, notices[0]]).toEqual([
      '2026-01-17T16:00:00.000Z',
      expect.stringContaining('Los_Angeles'),
    ]);
  });

  it("says when the date may be the shift's", async () => {
    const { notices } = await read('Run,Date,Received', '1,5/17/26,2330', '2,5/17/26,0045');
    expect(notices).toEqual([expect.stringContaining('row 3 the time jumps back 22 h 45 min')]);
  });

  it('leaves out words for nothing, and keeps an unknown problem', async () => {
    const { cards } = await read(
      'Run,Received,Problem,Hazard,Priority,Notes',
      '1,5/17/26 1410,Unknown,None,(null),\\N',
      ',,-,,NULL',
    );
    expect(cards).toHaveLength(1);
    expect([cards[0].fields, cards[0].notes]).toEqual([{ callType: 'Unknown' }, []]);
  });

  it('gives one transport to one of the units in a cell, and follows a run number down', async () => {
    const { cards } = await read(STAGES, '1,"E3, M1",5/17/26,1410,1411,1418,1430,1500', ',A11,,,1415');
    expect(cards[0].responses.map(({ unitId, times }) => [unitId, 'transporting' in times])).toEqual([
      ['E3', false],
      ['M1', true],
      ['A11', false],
    ]);
  });
});

describe('an export with no units', () => {
  const SHEET = [
    'Incident,Received,Dispatched,Arrived,Closed',
    '1,3/14/26 0240,0241,0248,0259',
    '2,3/14/26 0245,0247,0250,0258',
    '3,3/14/26 0250,,,0252',
  ];

  it('counts in the figures, joins no matrix, and closes the call to which nobody went', async () => {
    const floor = new Floor();
    expect((await importInto(floor, csv(...SHEET))).joining).toEqual([]);
    expect(figuresOf(floor.state, floor.now)).toMatchObject({
      incidents: 3,
      unitResponses: 2,
      callToSceneSeconds: { count: 2, p90: 480 },
    });
    expect(floor.state.flags.values()).toEqual([]);
    expect(cardByNumber(floor.state, '3')).toMatchObject({
      status: 'closed',
      responses: [],
      ended: { at: '2026-03-14T06:52:00.000Z' },
    });
  });

  it('is one response with the copy that names the unit, whichever comes first', async () => {
    const named = csv('Run,Unit,Received,Dispatched', '1,M1,3/14/26 0240,0241');
    for (const sheets of [
      [named, csv(...SHEET)],
      [csv(...SHEET), named],
    ]) {
      const floor = new Floor();
      for (const sheet of sheets) await importInto(floor, sheet);
      expect(cardByNumber(floor.state, '1').responses).toMatchObject([
        { unitId: 'M1', times: { onScene: '2026-03-14T06:48:00.000Z' } },
      ]);
    }
  });
});

describe('a lineup', () => {
  const lineup = (...lines) => readLineup(csv(...lines), options);

  it("reads a staffing system's row for each person", async () => {
    const { units, sidelined } = await lineup(
      'Unit Abrv,Rank,Last Name,First Name,Cert,Work Code',
      ...['Station 2', 'Medic 2,FF,Voss,Ann,EMT-B,REG', ',LT,Lowe,Kit,NRP,OT', 'Out of service', 'A-14,,,,,'],
    );
    expect(units).toEqual([{ id: 'M2', als: true, crew: 'Ann Voss, Kit Lowe' }, { id: 'A14' }]);
    expect(sidelined).toMatchObject([{ unitId: 'A14', status: 'outOfService' }]);
  });

  it('reads crew columns by role, from left to right', async () => {
    const { units } = await lineup('Driver,Medic,Truck,Student,Crew Phone', 'K. Lowe,A. Voss,M2,VACANT,757-555-0150');
    expect(units).toEqual([{ id: 'M2', crew: 'K. Lowe, A. Voss' }]);
  });

  it('takes a level from the kind of unit', async () => {
    expect((await lineup('Unit,Type', 'M30,ALS ambulance')).units).toEqual([
      { id: 'M30', kind: 'ALS ambulance', als: true },
    ]);
  });

  it('takes no unit off a call', async () => {
    const floor = new Floor();
    floor.send({ type: 'OpenCard', id: 'call', fields: { location: '4 Elm' } });
    floor.send({ type: 'AssignUnit', cardId: 'call', unitId: 'M1' });
    const plan = planLineup(floor.state, await lineup('Unit,In Service?', 'M1,No', 'M2,N', 'M3,Y'), false);
    expect([plan.sidelined, plan.notices]).toMatchObject([[{ unitId: 'M2' }], [expect.stringContaining('M1')]]);
  });
});

describe('a roster', () => {
  const roster = (lines, more = {}) => readRoster(csv(...lines), more, agency);

  it.each(['"MARCHETTI, LUIS A"', 'Lt. Luis Marchetti', '"Luis Marchetti, NRP"', 'Marchetti Luis'])(
    'knows %s',
    async (name) => {
      const { changed, added } = await roster([
        'Employee Name,Work Phone,Personal Cell',
        `${name},757-555-0160,757-555-0161`,
      ]);
      expect([changed, added]).toMatchObject([[{ person: { name: 'Luis Marchetti', phone: '+17575550161' } }], []]);
    },
  );

  it.each(['L. Marchetti', 'Chief Marchetti', 'Luis Marcheti', 'Luis Marchetti Jr.', 'Luis Marchetti-Diaz'])(
    'asks about %s',
    async (name) => {
      const lines = ['Name,Cell', `${name},757-555-0161`];
      expect(await issuesOf(roster(lines))).toMatchObject([
        { row: 2, option: 'matches', doubt: { people: [{ id: 'ems02' }] } },
      ]);
      const answered = (answer) => roster(lines, { matches: { [name]: answer } });
      expect(await answered('ems02')).toMatchObject({ added: [], changed: [{ fields: ['phone'] }] });
      expect(await answered('new')).toMatchObject({ added: [{ name }], changed: [] });
      expect(await answered('skip')).toMatchObject({ added: [], changed: [] });
    },
  );

  it('asks about a twin within the sheet, and not about a relative', async () => {
    const lines = [
      'Name,Cell',
      'Luis Marchetti,757-555-0102',
      'Lena Marchetti,757-555-0161',
      'Ann Voss,757-555-0162',
      'A. Voss,757-555-0163',
    ];
    expect(await issuesOf(roster(lines))).toMatchObject([{ row: 5, doubt: { people: [{ name: 'Ann Voss' }] } }]);
  });

  it('never puts a desk phone in place of a mobile', async () => {
    expect((await roster(['Name,Primary Phone,Mobile', 'Luis Marchetti,757-555-0160,'])).changed).toEqual([]);
    expect(await issuesOf(roster(['Name,Office Phone', 'Luis Marchetti,757-555-0160']))).toMatchObject([
      { option: 'columns' },
    ]);
  });

  it.each([
    ['999-999-9999', 'no phone has'],
    ['757-155-0160', 'no phone has'],
    ['757-555-0160 ext. 4', 'extension'],
    ['555-0160 or 555-0161', 'two numbers'],
    ['757-555-0160 (desk)', 'not a mobile'],
  ])('names %s, and keeps the number that it has', async (cell, cause) => {
    const { changed, added, notices } = await roster([
      'Name,Cell',
      `Luis Marchetti,${cell}`,
      'Source One Medical,757-555-0170',
    ]);
    expect([changed, added]).toMatchObject([[], [{ name: 'Source One Medical' }]]);
    expect(notices[0]).toMatch(new RegExp(`^Row 2.*Luis Marchetti.*${cause}`));
  });
});

describe.each(['xlsx', 'xls'])('an .%s workbook that LibreOffice saved', (ending) => {
  const workbook = (name) => readFileSync(new URL(`workbooks/${name}.${ending}`, import.meta.url));

  it.each(['cards', 'cards-1904'])('%s has merged cells, dates, and 615 typed in a time cell', async (name) => {
    const { cards } = await readCalls(workbook(name), options);
    expect(cards).toMatchObject([
      {
        runNumber: '551',
        receivedAt: '2026-05-17T23:52:00.000Z',
        fields: { location: '8 Peña Ct' },
        responses: [{ unitId: 'M2', times: { onScene: '2026-05-18T00:01:00.000Z' } }, { unitId: 'E7' }],
      },
      { runNumber: '552', receivedAt: '2026-05-18T06:15:00.000Z' },
    ]);
  });

  it('holds a lineup, or a roster', async () => {
    expect(await readLineup(workbook('lineup'), options)).toMatchObject({
      units: [{ id: 'M2', als: true, crew: 'Ann Voss, Kit Lowe' }, { id: 'A12' }],
      sidelined: [{ unitId: 'A12', status: 'outOfService' }],
    });
    expect((await readRoster(workbook('roster'), {}, agency)).changed).toMatchObject([
      { person: { id: 'ems02', phone: '+17575550161' } },
    ]);
  });
});

it('reads ISO cells, and a web page that is called a workbook', async () => {
  const text = (reference, value) => `<c r="${reference}" t="str"><v>${value}</v></c>`;
  const iso = xlsx({
    A: `<row r="1">${text('A1', 'Run')}${text('B1', 'Received')}</row><row r="2">${text('A2', '007')}<c r="B2" s="1" t="d"><v>2026-05-17T14:10:00</v></c></row>`,
  });
  const page = csv(
    '<html><table><tr><th>Run</th><th>Received</th></tr><tr><td>007</td><td>5/17/26 14:10</td></tr></table></html>',
  );
  for (const bytes of [iso, page])
    expect((await readCalls(bytes, options)).cards).toMatchObject([
      { runNumber: '007', receivedAt: '2026-05-17T14:10:00.000Z' },
    ]);
});
