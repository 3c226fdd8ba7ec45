import { Metrics } from '@aws-lambda-powertools/metrics';

export type MetricName = 'PagesFailed' | 'PagesDelayed' | 'ExecutionsRestarted' | 'DowntimesUnattended';

/** Written at once, so that it is not lost if the function then times out. */
export function count(name: MetricName, value = 1): void {
  if (value > 0)
    new Metrics({ namespace: 'caddown', serviceName: 'caddown', singleMetric: true }).addMetric(name, 'Count', value);
}
