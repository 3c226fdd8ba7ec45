import { join } from 'node:path';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { counted } from '../../functions/domain/counting.ts';
import type { Report } from '../../functions/domain/report/report.ts';
import { localDateTime } from '../../functions/domain/time.ts';
import { readCalls } from '../../functions/files/sheets/calls.ts';
import { readAgencyFile } from '../agency-file.ts';
import { runDrill } from '../drill/drill.ts';
import type { Line } from '../drill/stage.ts';
import { prepareFolder, writeOutput } from './output.ts';
import { readingOptions, readSheetFile, type SheetFlags } from './sheet-file.ts';
import { printable, printLines } from './terminal.ts';

export interface DrillFlags extends SheetFlags {
  calls?: string;
  agency?: string;
  out?: string;
  json?: boolean;
}

type Interval = Pick<Report['callToDispatchSeconds'], 'count' | 'p50' | 'p90'>;

const intervalOf = ({ count, p50, p90 }: Interval): object => ({ count, p50: p50 ?? null, p90: p90 ?? null });

function figuresOf({
  phase,
  incidents,
  unitResponses,
  transports,
  callToDispatchSeconds,
  callToSceneSeconds,
}: Report): object {
  return {
    ...{ phase, incidents, unitResponses, transports },
    callToDispatchSeconds: intervalOf(callToDispatchSeconds),
    callToSceneSeconds: intervalOf(callToSceneSeconds),
  };
}

function summaryOf(report: Report): string[] {
  const interval = ({ count: cards, p50, p90 }: Interval): string =>
    cards === 0 ? 'no card has both times' : `p50 ${p50} s, p90 ${p90} s, over ${counted(cards, 'card')}`;
  const rows = {
    Incidents: report.incidents.toLocaleString('en'),
    'Unit responses': report.unitResponses.toLocaleString('en'),
    Transports: report.transports.toLocaleString('en'),
    'Call to dispatch': interval(report.callToDispatchSeconds),
    'Call to scene': interval(report.callToSceneSeconds),
  };
  return [
    '',
    'From the after-action report',
    ...Object.entries(rows).map(([name, value]) => `  ${name.padEnd(18)}${value}`),
  ];
}

/** Prints each line under its day. */
function timeline(zone: string): (line: Line) => void {
  let shownDay = '';
  return ({ at, text }) => {
    const [day = '', time] = localDateTime(at, zone).split(' ');
    printLines([...(day === shownDay ? [] : ['', day]), `  ${time}  ${text}`]);
    shownDay = day;
  };
}

/** The sample agency's priority 3 is the least urgent. In someone else's sheet it may be the most. */
const withoutPriorities = (agency: Agency): Agency => ({
  ...agency,
  codes: { ...agency.codes, priorities: [] },
  targets: agency.targets.filter(({ priority }) => priority === undefined),
});

export async function drill(flags: DrillFlags): Promise<void> {
  const { calls, out, json } = flags;
  if (calls === undefined && (flags.columns ?? flags.column) !== undefined)
    throw new Error('--columns describes a sheet. Give the sheet with --calls.');
  const listed = readAgencyFile(flags.agency);
  const options = readingOptions(flags, listed);
  const agency = {
    ...(calls !== undefined && flags.agency === undefined ? withoutPriorities(listed) : listed),
    zone: options.zone,
  };
  const sheet = calls === undefined ? undefined : await readSheetFile(calls, (bytes) => readCalls(bytes, options));
  if (out !== undefined) prepareFolder(out);
  for (const notice of sheet?.notices ?? []) console.error(`Note: ${printable(notice)}`);
  if (!json) {
    const source = sheet ? `${counted(sheet.rows, 'row')} of ${calls}` : 'a made-up night of calls';
    printLines([
      `A drill for ${agency.name}, on ${source}.`,
      `Times are in ${agency.zone}. Messages (>) go to an outbox: nothing is sent.`,
    ]);
  }
  const onLine = json ? undefined : timeline(agency.zone);
  const { report, files } = await runDrill({ agency, cards: sheet?.cards, files: out !== undefined, onLine });
  for (const [name, text] of Object.entries(files)) writeOutput(join(out ?? '', name), text);
  if (json) console.log(JSON.stringify(figuresOf(report)));
  else
    printLines([
      ...summaryOf(report),
      ...(out === undefined ? [] : ['', `Wrote ${Object.keys(files).join(', ')} to ${out}.`]),
    ]);
}
