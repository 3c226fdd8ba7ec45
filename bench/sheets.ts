import { readCalls } from '../functions/files/sheets/calls.ts';
import { atMost, forTheRecord, type Measurement, millisecondsOf, percentile } from './measurement.ts';

const ROWS = 10_000;
const RUNS = 3;
const START = Date.UTC(2026, 3, 7);
const HEADINGS =
  'IncidentDateTime,PrimaryUnit,Nature,Address,FirstAssigned,FirstEnroute,FirstArrive,LastClear,Response Time';

/** An export that takes the slowest paths: no run numbers, a unit missing from some rows, and a column of durations. */
function exportOf(rows: number): Uint8Array {
  const lines = Array.from({ length: rows }, (_, row) => {
    const at = (seconds: number): string => new Date(START + (row * 60 + seconds) * 1000).toISOString().slice(0, 19);
    return [
      at(0),
      row % 10 === 0 ? '' : `M-${row % 60}`,
      'Fall',
      `${row} Main St`,
      at(40),
      at(90),
      at(400),
      at(2000),
      '00:06:40',
    ];
  });
  return new TextEncoder().encode([HEADINGS, ...lines].join('\n'));
}

async function medianReading(rows: number): Promise<number> {
  const bytes = exportOf(rows);
  const read = async (): Promise<void> => {
    const { cards } = await readCalls(bytes, { zone: 'America/New_York' });
    if (cards.length !== rows) throw new Error(`${cards.length} cards were read from ${rows} rows.`);
  };
  const times: number[] = [];
  for (let run = 0; run < RUNS; run += 1) times.push(await millisecondsOf(read));
  return percentile(times, 50);
}

export async function measure(): Promise<Measurement[]> {
  const [small, large] = [await medianReading(ROWS), await medianReading(10 * ROWS)];
  return [
    forTheRecord(`Reading a call sheet of ${ROWS.toLocaleString('en')} rows`, small, 'ms'),
    atMost('Reading ten times the rows', large / small, 12, '×'),
  ];
}
