import { download } from '../client/download.ts';
import { DOWNTIME_FILES } from '../functions/files/exports/names.ts';
import { atMost, type Measurement, millisecondsOf, percentile } from './measurement.ts';
import { sendAll, startCenter, UNITS } from './support/center.ts';

const CARDS = 2000;
const TIMES = 3;

/** The median time for each file. The radio log has a line for each card. */
async function timeFiles(cards: number): Promise<number[]> {
  const { api, downtimeId, stop } = await startCenter(cards);
  try {
    const line = (index: number) => ({ unitId: UNITS[index % UNITS.length], text: 'Returning to quarters' });
    const lines = Array.from({ length: cards }, (_, index) => ({ type: 'LogRadioMessage' as const, ...line(index) }));
    await sendAll(api, downtimeId, lines);
    const medians: number[] = [];
    for (const file of DOWNTIME_FILES) {
      const times: number[] = [];
      while (times.length < TIMES) times.push(await millisecondsOf(() => download(api, downtimeId, file)));
      medians.push(percentile(times, 50));
    }
    return medians;
  } finally {
    await stop();
  }
}

export async function measure(): Promise<Measurement[]> {
  const [few, many] = [await timeFiles(CARDS), await timeFiles(CARDS * 10)];
  return DOWNTIME_FILES.map((file, index) => {
    const [short = 0, long = 0] = [few[index], many[index]];
    return atMost(`${file} for 20,000 cards, ${Math.round(long)} ms, against 2,000`, long / short, 12, '×');
  });
}
