import { type Check, type Readiness, verdictOf } from '../../functions/domain/readiness/report.ts';
import { type ConnectionOptions, connect } from '../remote.ts';
import { type JsonOption, OUTBOX_ONLY, print } from './output.ts';

/** Apart from 1, which means that the check itself could not be run. */
const NOT_READY = 2;

const MARKS: Record<Check['status'], string> = { fail: 'FAIL', unknown: 'UNKNOWN', warn: 'WARN', pass: 'ok' };
const MARGIN = 9;

const linesOf = ({ status, title, summary, items, action }: Check): string[] => [
  `${MARKS[status].padEnd(MARGIN)}${title}: ${summary}`,
  ...[...items.map((item) => `- ${item}`), ...(action ? [`To do: ${action}`] : [])].map(
    (line) => ' '.repeat(MARGIN) + line,
  ),
];

export async function check(options: ConnectionOptions & JsonOption & { strict?: boolean }): Promise<void> {
  const api = await connect(options);
  const readiness = await api.get<Readiness>('/readiness');
  const { checks, ready, outboxOnly = false } = readiness;
  print(options, { ...readiness, outboxOnly }, [
    ...checks.flatMap(linesOf),
    '',
    verdictOf(readiness),
    outboxOnly && OUTBOX_ONLY,
  ]);
  const warned = checks.some(({ status }) => status === 'warn');
  if (!ready || (options.strict && warned)) process.exitCode = NOT_READY;
}
