import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readCalls } from '../../functions/files/sheets/calls.ts';
import { MAX_FILE_BYTES, MAX_ROWS } from '../../functions/files/sheets/limits.ts';
import { csv, issuesOf, NEW_YORK, xlsx } from './support.ts';

const read = (bytes, options = {}) => readCalls(bytes, { ...NEW_YORK, ...options });

const ROWS = [
  ['Run #', 'Date', 'Unit', 'Address', 'Time Received', 'Dispatched'],
  ['00412', '3/14/26', 'm4 ', '5 O’Neil Ct – Peña', '2341', '2343'],
];
const joined = (separator, end = '\n') => ROWS.map((cells) => cells.join(separator)).join(end);
const windows1252 = (text) => Buffer.from(text.replace('’', '\x92').replace('–', '\x96'), 'latin1');

const CARD = {
  runNumber: '00412',
  receivedAt: '2026-03-15T03:41:00.000Z',
  fields: { location: '5 O’Neil Ct – Peña' },
  responses: [{ unitId: 'M4', times: { dispatched: '2026-03-15T03:43:00.000Z' } }],
};

describe('a sheet, as people save it', () => {
  it.each(
    Object.entries({
      'UTF-8 with a byte-order mark': strToU8(`\uFEFF${joined(',')}`),
      'UTF-16 with tabs': Buffer.from(`\uFEFF${joined('\t', '\r\n')}`, 'utf16le'),
      'UTF-16 with no mark': Buffer.from(joined(','), 'utf16le'),
      'big-endian UTF-16': Buffer.from(`\uFEFF${joined(',')}`, 'utf16le').swap16(),
      'Windows-1252 with semicolons': windows1252(joined(';', '\r\n')),
      'UTF-8 with a stray byte': Buffer.concat([Buffer.from(joined(',')), Buffer.from([0x2c, 0xa0])]),
      'accents as separate marks': strToU8(joined(',').normalize('NFD')),
      'old Mac line ends': strToU8(joined(',', '\r')),
      'a title, blank rows and a total': csv(
        'Night shift, cards; all',
        '',
        ';;;;;',
        joined(';', '\n;;;;;\n  \n'),
        'Total;1',
      ),
      'quotes and spaces': strToU8(`"${joined('", "', '"\n"')}"`),
      'other headings and case': csv(
        'RUN_NO.,call date,Call Sign,LOCATION,received at (hhmm),Dispatch Time',
        ROWS[1].join(),
      ),
      'headings repeated on a second page': csv(joined(','), ROWS[0].join()),
      'zeros kept the Excel way': strToU8(joined(',').replace('00412', '="00412"')),
      'a workbook of text': xlsx({ Notes: [['Read me']], Cards: [['Title'], [], ...ROWS] }),
      'a workbook of dates and times': xlsx({
        Cards: [
          ROWS[0],
          ['00412', { serial: 46095 }, 'M4', ROWS[1][3], { serial: 1421 / 1440 }, { serial: 46095 + 1423 / 1440 }],
        ],
      }),
      'a workbook of plain numbers': xlsx({ Cards: [ROWS[0], ['00412', 46095, 'M4', ROWS[1][3], 2341, 1423 / 1440]] }),
    }),
  )('reads %s', async (_, bytes) => {
    expect((await read(bytes)).cards).toMatchObject([CARD]);
  });

  it('keeps the empty cells of a tab-separated row in their places', async () => {
    const { cards } = await read(csv('notes\trun\tunit\taddress\treceived', '\t7\t\t\t2026-03-14 10:00'));
    expect(cards).toMatchObject([{ runNumber: '7', responses: [], receivedAt: '2026-03-14T14:00:00.000Z' }]);
  });

  it.each(['201003604.0', '"201,003,604"', '2.01003604E+08', '２０１００３６０４'])(
    'takes back what a spreadsheet made of a run number: %s',
    async (cell) => {
      const { cards } = await read(csv('run,received,priority', `${cell},2026-03-14 10:00,2.0`));
      expect(cards).toMatchObject([{ runNumber: '201003604', fields: { priority: '2' } }]);
    },
  );

  it('does not take Windows-1252 for UTF-8 where it could pass for it', async () => {
    const { cards } = await read(
      windows1252('run,received,address\n1,2026-03-14 10:00,JOSÉ’S\n2,2026-03-14 10:01,Peña'),
    );
    expect(cards.map(({ fields }) => fields.location)).toEqual(['JOSÉ’S', 'Peña']);
  });

  it('keeps a line break, and a stray inch mark', async () => {
    const { cards } = await read(
      csv('run,received,notes', '1,2026-03-14 10:00,"two\r\nlines"', '2,2026-03-14 10:01,6" cut'),
    );
    expect(cards.map(({ notes }) => notes)).toEqual([['two\nlines'], ['6" cut']]);
  });

  it('takes headings from a column map, and says which columns it did not read', async () => {
    const sheet = await read(csv('Nr,Eingang,Wetter,Address', '9,2026-03-14 10:00,Regen,x'), {
      columns: { runNumber: 'nr', received: 'Eingang', address: null },
    });
    expect(sheet.cards).toMatchObject([{ runNumber: '9', fields: {} }]);
    expect(sheet.notices).toEqual(['These columns were not read: "Wetter", "Address".']);
  });

  it("reads the pad's other fields, and keeps as a note what does not fit one", async () => {
    const { cards } = await read(csv('run,received,age,conscious,patient count', '1,2026-03-14 10:00,about 40,Y,2'));
    expect(cards).toMatchObject([{ fields: { conscious: 'yes', patientCount: 2 }, notes: ['age: about 40'] }]);
  });
});

describe('a sheet that cannot be read', () => {
  const zipOfZeros = zipSync({ 'xl/worksheets/s.xml': new Uint8Array(5_000_000) }, { level: 0 });
  const stating = (size) => {
    const zip = Buffer.from(zipOfZeros);
    zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    return zip;
  };

  it.each([
    ['an empty file', new Uint8Array(), { message: /empty/ }],
    ['headings alone', csv('run,received'), { message: /no rows/ }],
    [
      'a column that may be the run number',
      csv('Title', 'ticket,unit,received', 'T-88,M1,2026-03-14 12:00'),
      { message: /runNumber.*"ticket"/, option: 'columns' },
    ],
    ['two columns of one name', csv('run,received,Received', '1,2,3'), { message: /Columns 2 .* and 3/ }],
    ['a missing run number', csv('run,received', ',2026-03-14 10:00'), { row: 2, column: 'run', message: /missing/ }],
    ['a run that is never received', csv('run,unit,received', '1,M1,'), { row: 2, column: 'received' }],
    [
      'a shortened run number',
      csv('run,received', '2.01E+08,2026-03-14 10:00'),
      { column: 'run', message: /shortened/ },
    ],
    [
      'an unquoted comma',
      csv('run,received,address', '1,2026-03-14 10:00,5 Elm, rear'),
      { row: 2, message: /more cells/ },
    ],
    [
      'an unclosed quote',
      csv('run,received,address', '1,1000,a', '2,1001,"5 Elm', '3,1002,b'),
      { row: 3, message: /never closed/ },
    ],
    [
      'a quote that swallows a row',
      csv('run,notes,received', '1,"5 Elm,1000', '2,6" cut,1001'),
      { row: 2, message: /never closed/ },
    ],
    ['the start of an old workbook', new Uint8Array([0xd0, 0xcf, 0x11, 0xe0]), { message: /\.xls/ }],
    [
      'another code page',
      Buffer.from('run,received,address\n1,1000,\xd3\xeb\xe8\xf6\xe0', 'latin1'),
      { message: /line 2.*CSV UTF-8/ },
    ],
    [
      "a formula's error",
      xlsx({
        A: '<row r="1"><c r="A1" t="str"><v>run</v></c><c r="B1" t="str"><v>received</v></c></row><row r="2"><c r="A2"><v>1</v></c><c r="B2" t="e"><v>#VALUE!</v></c></row>',
      }),
      { row: 2, message: /#VALUE!/ },
    ],
    ['a PDF', csv('%PDF-1.7'), { message: /not a CSV/ }],
    ['half a workbook', xlsx({ Cards: ROWS }).subarray(0, 400), { message: /damaged/ }],
    ['two likely worksheets', xlsx({ Day: ROWS, Night: ROWS }), { option: 'sheet', among: ['Day', 'Night'] }],
    ['too many bytes', new Uint8Array(MAX_FILE_BYTES + 1), { message: /limit is 64 MB/ }],
    ['too many rows', strToU8(`run,received\n${'1,2\n'.repeat(MAX_ROWS + 100)}`), { message: /200,000 rows/ }],
    ['a workbook that inflates', stating(400_000_000), { message: /unpacks to more/ }],
    ['one that hides that', stating(1000), { message: /more than it says/ }],
    [
      'one with a far-off cell',
      xlsx({ A: '<row r="900000"><c r="XFD900000"><v>1</v></c></row>' }),
      { message: /million cells/ },
    ],
  ])('refuses %s', async (_, bytes, { message = /./, ...place }) => {
    expect((await issuesOf(read(bytes)))[0]).toMatchObject({ ...place, message: expect.stringMatching(message) });
  });

  it('lists every fault at once', async () => {
    const issues = await issuesOf(read(csv('run,date,received', '1,3/14/26,2461', '2,3/14/26,1200', '3,2/30/26,1200')));
    expect(issues.map(({ row, column }) => [row, column])).toEqual([
      [2, 'received'],
      [4, 'date'],
    ]);
  });

  it('reads the worksheet that is named', async () => {
    expect((await read(xlsx({ Day: [ROWS[0]], Night: ROWS }), { sheet: 'night' })).cards).toMatchObject([CARD]);
  });
});
