export interface Measurement {
  measure: string;
  value: number;
  unit: string;
  target: string;
  met: boolean;
}

export const atMost = (measure: string, value: number, limit: number, unit: string): Measurement => ({
  measure,
  value,
  unit,
  target: `at most ${limit}${unit === '×' ? '' : ' '}${unit}`,
  met: value <= limit,
});

export const forTheRecord = (measure: string, value: number, unit: string): Measurement => ({
  measure,
  value,
  unit,
  target: 'no target',
  met: true,
});

/** Nearest-rank. */
export const percentile = (values: readonly number[], percent: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1] ?? Number.NaN;

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}
