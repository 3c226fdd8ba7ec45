import { readAgencyFile } from '../cli/agency-file.ts';
import { runDrill } from '../cli/drill/drill.ts';
import { readCalls } from '../functions/files/sheets/calls.ts';
import { atMost, type Measurement } from './measurement.ts';

const CALLS_A_DAY = 450;
const UNITS = 60;
const START = Date.UTC(2026, 3, 7);
const HEADINGS =
  'run,unit,callType,priority,address,received,dispatched,enRoute,onScene,transporting,atHospital,available,destination,disposition';

/** A big city's calls, each with an engine and a medic. Every tenth has a time out of order, and so goes in as paper. */
function sheetOf(calls: number): Uint8Array {
  const rows = Array.from({ length: calls }, (_, call) => {
    const at = (seconds: number): string =>
      new Date(START + ((call * 86_400) / CALLS_A_DAY + seconds) * 1000).toISOString().slice(0, 19);
    const start = (unit: string): unknown[] => [
      ...[100_000 + call, `${unit}${call % UNITS}`, 'Sick person', 1 + (call % 3), `${call} Main St`],
      ...[at(0), at(30 + (call % 90)), at(150)],
    ];
    const carried = call % 2 === 0;
    return [
      [...start('E'), at(call % 10 === 0 ? 140 : 400), '', '', at(1200), '', 'ASSIST'],
      [
        ...start('M'),
        at(450 + (call % 200)),
        ...(carried ? [at(1500), at(2200), at(3600), 'General', 'STABLE'] : ['', '', at(1800), '', 'REFUSAL']),
      ],
    ];
  });
  return new TextEncoder().encode([HEADINGS, ...rows.flat()].join('\n'));
}

async function timeDrill(calls: number): Promise<{ totalMs: number; workMs: number }> {
  const [agency, sheet] = [readAgencyFile(), sheetOf(calls)];
  const started = performance.now();
  const { cards } = await readCalls(sheet, { zone: agency.zone });
  const readMs = performance.now() - started;
  const { report, playMs } = await runDrill({ agency, cards });
  if (report.incidents !== calls) throw new Error(`The drill reported ${report.incidents} of ${calls} calls.`);
  return { totalMs: performance.now() - started, workMs: readMs + playMs };
}

export async function measure(): Promise<Measurement[]> {
  const day = await timeDrill(CALLS_A_DAY);
  const twelveDays = await timeDrill(12 * CALLS_A_DAY);
  return [
    atMost(`A drill of ${CALLS_A_DAY} calls, start-up included`, day.totalMs / 1000, 30, 's'),
    atMost('A drill with 12 times the calls, start-up aside', twelveDays.workMs / day.workMs, 15, '×'),
  ];
}
