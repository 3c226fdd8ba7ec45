import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readCalls } from '../../functions/files/sheets/calls.ts';
import { SheetError } from '../../functions/files/sheets/issue.ts';
import { csv, issuesOf } from './support.ts';

const read = (lines, options = {}) => readCalls(csv(...lines), { zone: 'UTC', ...options });
const at = (minute) => `05/17/2026 02:${minute}:00 PM`;

/** A one-row sheet, from each column's heading, its cell, and what it should be read as, if anything. */
const EXPORTS = {
  'one row for each incident, with first-unit times': `CAD_INCIDENT_ID|2613|runNumber, INCIDENT_DATETIME|@10|received,
    INITIAL_CALL_TYPE|SICK, FINAL_CALL_TYPE|CARD|callType, INITIAL_SEVERITY_LEVEL_CODE|6, FINAL_SEVERITY_LEVEL_CODE|3|priority,
    FIRST_ASSIGNMENT_DATETIME|@11|dispatched, VALID_DISPATCH_RSPNS_TIME_INDC|Y, DISPATCH_RESPONSE_SECONDS_QY|60,
    FIRST_ACTIVATION_DATETIME|@12|enRoute, FIRST_ON_SCENE_DATETIME|@18|onScene, FIRST_TO_HOSP_DATETIME|@30|transporting,
    FIRST_HOSP_ARRIVAL_DATETIME|@40|atHospital, INCIDENT_CLOSE_DATETIME|@55|available, INCIDENT_DISPOSITION_CODE|82|disposition,
    INCIDENT_DISPATCH_AREA|K4, ZIPCODE|11201`,
  'the subject last': `ADDRESS_X|4XX ELM ST|address, LATITUDE_X|39.1012, CREATE_TIME_INCIDENT|@10|received,
    DISPOSITION_TEXT|Transport|disposition, EVENT_NUMBER|F260517|runNumber, INCIDENT_TYPE_ID|17A1, INCIDENT_TYPE_DESC|FALL|callType,
    ARRIVAL_TIME_PRIMARY_UNIT|@18|onScene, CLOSED_TIME_INCIDENT|@50|available, DISPATCH_TIME_PRIMARY_UNIT|@11|dispatched`,
  'words run together': `inci_id|260517|runNumber, calltime|@10|received, firstdisp|@11|dispatched, FirstEnroute|@12|enRoute,
    firstarrv|@18|onScene, LastClear|@50|available, PrimaryUnit|M3|unit, nature|Fall|callType, street|4 Elm St|address`,
  "a unit's times beside the incident's": `Master_Incident_Number|26-0517|runNumber, Response_Date|@09, Time_PhonePickUp|@10|received,
    Radio_Name|M3|unit, Time_First_Unit_Assigned|@11, Time_Assigned|@13|dispatched, Time_Enroute|@14|enRoute,
    Time_ArrivedAtScene|@20|onScene, Time_Depart_Scene|@30|transporting, Time_Arrive_Destination|@40|atHospital,
    Time_Call_Cleared|@55|available, Problem|Fall|callType, Location_Type|Home, Priority_Number|2|priority, Priority_Description|Urgent`,
  "NEMSIS's names": `Incident Number (eResponse.03)|77|runNumber, EMS Unit Call Sign|M3|unit, PSAP Call Date/Time (eTimes.01)|@10|received,
    Dispatch Notified Date/Time|@10, Unit Notified by Dispatch Date/Time|@11|dispatched, Unit En Route Date/Time|@12|enRoute,
    Unit Arrived on Scene Date/Time|@18|onScene, Arrived at Patient Date/Time|@19, Unit Left Scene Date/Time|@30|transporting,
    Patient Arrived at Destination Date/Time|@40|atHospital, Unit Back in Service Date/Time|@55|available,
    Destination Name|Mercy General|destination, Destination Address|1 Main St`,
  'durations, flags and coordinates': `Incident No.|77|runNumber, Alarm Date|5/17/2026|date, alarm_time|14:10|received,
    Dispatch Time|45, Response Time|00:06:12, Arrival Time|14:18|onScene, Transported|Yes, Location|POINT (-76.1234 36.8123),
    Street Number|12|houseNumber, Street Name|Elm St|address, Units|3, Number of Alarms|1, Hospital|27|destination`,
  "a paper card's abbreviations": `Card #|12|runNumber, Date|5/17/26|date, Amb|M1|unit, Rec'd|1410|received, Disp|1411|dispatched,
    Enr|1412|enRoute, O/S|1418|onScene, Depart|1430|transporting, Arr Hosp|1441|atHospital, In Svc|1500|available, Hosp|Mercy|destination`,
  'a call and an entry time': `EMS Call Number|77|runNumber, Rescue Squad Number|R16|unit, Entry Date and Time|@11,
    Call Date and Time|@10|received, En route Date and Time|@12|enRoute, Close Date and Time|@50|available`,
};

describe('choosing columns', () => {
  it.each(Object.entries(EXPORTS))('reads an export with %s', async (_, described) => {
    const columns = described.split(/,\s+/).map((each) => each.split('|'));
    const cells = columns.map(([, cell]) => cell.replace(/@(\d\d)/, (_, minute) => at(minute)));
    const sheet = await read([columns.map(([heading]) => heading).join(), cells.join()]);
    expect(sheet.columns).toEqual(
      Object.fromEntries(columns.flatMap(([heading, , name]) => (name ? [[name, heading]] : []))),
    );
  });

  it('never takes times for the run number, and keeps two calls of one second apart', async () => {
    const lines = ['INCIDENT_DATETIME,TYPE', `${at(10)},Fall`, `${at(10)},Fall`];
    const { cards, notices } = await read(lines);
    expect(new Set(cards.map(({ runNumber }) => runNumber)).size).toBe(2);
    expect(notices).toEqual([expect.stringContaining('no run numbers, so they were made')]);
    expect((await read(lines)).cards).toEqual(cards);
  });

  it('makes run numbers beside a column that may hold them only when told to', async () => {
    const lines = ['Slip,Received,Address,Unit', `A-1,${at(10)},4 Elm,M1`, `A-2,${at(10)},4 Elm,E3`];
    expect(await issuesOf(read(lines))).toMatchObject([
      { option: 'columns', message: expect.stringContaining('"Slip"') },
    ]);
    const { cards } = await read(lines, { columns: { runNumber: null } });
    expect(cards).toMatchObject([{ numberMade: true, responses: [{ unitId: 'M1' }, { unitId: 'E3' }] }]);
  });

  it('says what it chose, with a sample, and what it passed over', async () => {
    const { reading, notices } = await read([
      'Run,Received,Type Code,Type Description,Chief Arrived',
      `1,${at(10)},17A,Fall,${at(20)}`,
    ]);
    expect(reading[3]).toEqual({
      heading: 'Type Description',
      sample: 'Fall',
      readAs: ['callType'],
      remark: undefined,
    });
    expect(reading[2]).toMatchObject({ readAs: [], remark: expect.stringContaining('codes') });
    expect(notices).toContain('These columns were not read: "Type Code", "Chief Arrived".');
    const guessed = await read(['Run,Unit,Received,Responder Arrived', `1,M1,${at(10)},${at(20)}`]);
    expect(guessed.notices).toEqual(['"Responder Arrived" was read as on scene, which is a guess.']);
  });

  it("takes a time's day from the date column that goes with it", async () => {
    const { cards } = await read([
      'Run,Unit,Call Date,Call Time,Clear Date,Clear Time',
      '1,M1,5/17/26,1410,5/18/26,1500',
    ]);
    expect(cards[0].responses[0].times).toEqual({ available: '2026-05-18T15:00:00.000Z' });
  });

  it('reads as was remembered for the same headings in any order, unless told otherwise', async () => {
    const first = await read(['Slip,Eingang,Wo', `9,${at(10)},4 Elm`], {
      columns: { runNumber: 'Slip', received: 'Eingang', address: 'Wo' },
    });
    const remembered = { [first.headingsKey]: first.chosen };
    const lines = ['WO,eingang,Slip', `4 Elm,${at(10)},9`];
    expect((await read(lines, { remembered })).cards).toEqual(first.cards);
    expect((await read(lines, { remembered, columns: { notes: 'WO' } })).cards).toMatchObject([
      { notes: ['4 Elm'], fields: {} },
    ]);
  });
});

describe('a sheet whose columns are renamed, reordered and padded', () => {
  const clock = (minute) => (row) => `2026-05-17 1${row}:${minute}`;
  const KNOWN = [
    [['run number', 'incident id', 'CAD incident number', 'event no', 'ticket'], (row) => `26-${400 + row}`],
    [['unit', 'primary unit', 'radio name', 'apparatus id'], (row) => `M${row + 1}`],
    [['call type', 'nature', 'final incident type description', 'problem'], () => 'Chest pain'],
    [['address', 'incident location', 'street address'], (row) => `${row + 1} Elm St`],
    [['received', 'call date and time', 'create time', 'alarm dttm', 'timestamp', 'heard'], clock(10)],
    [['dispatched', 'first assignment datetime', 'unit notified', 'time toned'], clock(11)],
    [['en route', 'first activation time', 'responding'], clock(12)],
    [['on scene', 'arrive date time', 'first unit arrived'], clock(19)],
    [['transporting', 'to hosp time', 'left scene'], clock(31)],
    [['at hospital', 'hospital', 'hosp arrival time'], clock(44)],
    [['available', 'last clear', 'back in service'], clock(58)],
    [['destination', 'receiving facility', 'hospital name'], () => 'Mercy General'],
  ];
  const PADDING = Object.entries({
    'response time': '00:06:12',
    'scene time (min)': '17',
    'dispatch area': 'K4',
    'unit type': 'Engine',
    'zip code': '23451',
    location: 'POINT (-76.1234 36.8123)',
    'last updated': '2026-05-18 03:00',
    transported: 'Yes',
    'number of units': '2',
    'cross street': 'Oak Ave',
    'arrived at patient': '2026-05-17 23:00',
  }).map(([heading, cell]) => [heading, () => cell]);
  const STYLES = [
    (words) => words,
    (words) => words.toUpperCase().replaceAll(' ', '_'),
    (words) => words.replace(/(^| )(\w)/g, (_, _space, letter) => letter.toUpperCase()),
    (words) => ` ${words.toLowerCase().replaceAll(' ', '')} `,
  ];
  const sheetOf = (columns) => [
    columns.map(([heading]) => heading).join(),
    ...[0, 1, 2].map((row) => columns.map(([, cell]) => cell(row)).join()),
  ];

  it('gives the same cards, or asks about the one heading that it cannot know', async () => {
    const { cards } = await read(sheetOf(KNOWN.map(([names, cell]) => [names[0], cell])));
    const sheets = fc
      .tuple(
        fc.tuple(...KNOWN.map(([names, cell]) => fc.constantFrom(...names).map((name) => [name, cell]))),
        fc.subarray(PADDING),
      )
      .map((both) => both.flat())
      .chain((columns) => fc.shuffledSubarray(columns, { minLength: columns.length }));
    const property = fc.asyncProperty(sheets, fc.constantFrom(...STYLES), async (columns, style) => {
      const outcome = await read(sheetOf(columns.map(([heading, cell]) => [style(heading), cell]))).catch(
        (error) => error,
      );
      if (!columns.some(([heading]) => heading === 'ticket' || heading === 'heard'))
        return void expect(outcome.cards ?? outcome).toEqual(cards);
      expect(outcome).toBeInstanceOf(SheetError);
      expect(outcome.issues[0]).toMatchObject({
        option: 'columns',
        message: expect.stringMatching(/run number|received/),
      });
    });
    await fc.assert(property, { seed: 20_260_517, numRuns: 60, endOnFailure: true });
  });
});
