import { strToU8, zipSync } from 'fflate';
import { planImport } from '../../client/import-cards.ts';
import { partOf } from '../../functions/files/exports/file.ts';
import { WRITERS } from '../../functions/files/exports/writers.ts';
import { readCalls } from '../../functions/files/sheets/calls.ts';
import { SheetError } from '../../functions/files/sheets/issue.ts';

export const NEW_YORK = { zone: 'America/New_York' };

export const csv = (...lines: string[]) => strToU8(lines.join('\n'));

/** The issues of a sheet that must be refused. */
export async function issuesOf(reading: Promise<unknown>) {
  const outcome = await reading.catch((error) => error);
  if (outcome instanceof SheetError) return outcome.issues;
  throw outcome instanceof Error ? outcome : new Error('The sheet was accepted.');
}

/** Imports a sheet into a `Floor`, and gives the plan. */
export async function importInto(floor, bytes: Uint8Array, read = readCalls) {
  const { cards } = await read(bytes, {
    ...NEW_YORK,
    lineup: floor.state.units.values(),
    ...(read !== readCalls && { now: floor.now }),
  });
  const plan = planImport(floor, cards, { username: 'typist', roles: ['dispatcher'] }, floor.agency);
  for (const command of plan.commands) floor.send(command, 'dispatcher');
  return plan;
}

export function exported(floor, name: keyof typeof WRITERS) {
  const file = WRITERS[name](floor.state, floor.agency);
  let text = '';
  for (let from = 0; from !== undefined; ) {
    const part = partOf(file, from);
    text += part.text;
    from = part.next;
  }
  return text;
}

function cellXml(value, reference: string) {
  if (value === null) return '';
  if (typeof value === 'string') return `<c r="${reference}" t="inlineStr"><is><t>${value}</t></is></c>`;
  if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
  return `<c r="${reference}" s="1"><v>${value.serial}</v></c>`;
}

/** A workbook from rows of text, numbers and `{ serial }` dates, or from a worksheet's own XML. */
export function xlsx(sheets: Record<string, unknown[][] | string>) {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const names = Object.keys(sheets);
  const rowsXml = (rows) =>
    rows
      .map(
        (cells, row) =>
          `<row r="${row + 1}">${cells.map((value, column) => cellXml(value, `${String.fromCharCode(65 + column)}${row + 1}`)).join('')}</row>`,
      )
      .join('');
  const files = {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relations}"><sheets>${names.map((name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="r${index}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, index) => `<Relationship Id="r${index}" Type="${relations}/worksheet" Target="worksheets/s${index}.xml"/>`).join('')}<Relationship Id="s" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, index) => [
        `xl/worksheets/s${index}.xml`,
        `<worksheet ${main}><sheetData>${typeof rows === 'string' ? rows : rowsXml(rows)}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}
