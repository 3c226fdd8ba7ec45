import type { JSX } from 'preact';
import { figure } from '../../domain/counting.ts';
import { callsOf } from '../../domain/report/findings.ts';
import { type Interval, MEASURE_WORDS, type PriorityRow, type TargetResult } from '../../domain/report/intervals.ts';
import { exactly, leftOutWords } from '../../domain/report/phrases.ts';
import { Meter, Note, type ReportProps, Section, Table, Verdict } from './parts.tsx';

function TargetRow({ target }: { target: TargetResult }): JSX.Element {
  const { measure, seconds, percent, achievedPercent, met, within, count, leftOut } = target;
  return (
    <tr>
      <th scope="row">
        {MEASURE_WORDS[measure]} within {exactly(seconds)} for {percent}% of {callsOf(target)}
      </th>
      <td class="wide">
        {achievedPercent !== null && <Meter share={achievedPercent / 100} mark={percent / 100} bad={!met} />}{' '}
        {achievedPercent === null ? '–' : `${achievedPercent}%`}
      </td>
      <td class="n">
        {figure(within)} of {figure(count)}
      </td>
      <td class="n">{figure(leftOut)}</td>
      <td class="wide">{met === null ? 'No such calls' : <Verdict good={met}>{met ? 'Met' : 'Missed'}</Verdict>}</td>
    </tr>
  );
}

function IntervalCells({ interval: { p50, p90, leftOut } }: { interval: Interval }): JSX.Element {
  return (
    <>
      <td class="n">{exactly(p50)}</td>
      <td class="n">{exactly(p90)}</td>
      <td class="n quiet">{figure(leftOut.noUnit + leftOut.noTime + leftOut.negative)}</td>
    </>
  );
}

function Row({ row, total }: { row: PriorityRow; total?: boolean }): JSX.Element {
  return (
    <tr class={total ? 'total' : undefined}>
      <th scope="row">{row.label}</th>
      <td class="n">{figure(row.incidents)}</td>
      <IntervalCells interval={row.callToDispatchSeconds} />
      <IntervalCells interval={row.callToSceneSeconds} />
    </tr>
  );
}

const whyLeftOut = ({ leftOut }: Interval, time: string): string =>
  leftOutWords(
    [leftOut.noUnit, 'to which no unit was sent'],
    [leftOut.noTime, `with no ${time} time`],
    [leftOut.negative, `whose ${time} time is before the call`],
  );

export function ResponseTimes({ report }: ReportProps): JSX.Element | null {
  if (report.incidents === 0) return null;
  const measures = Object.values(MEASURE_WORDS);
  return (
    <Section title="Response times" whole>
      {report.targets.length > 0 && (
        <Table headings={['Target', 'Achieved', '#Calls', '#Left out', 'Result']}>
          {report.targets.map((target, index) => (
            <TargetRow key={index} target={target} />
          ))}
        </Table>
      )}
      <table>
        <thead>
          <tr>
            <th scope="col" rowSpan={2}>
              Priority
            </th>
            <th scope="col" rowSpan={2} class="n">
              Calls
            </th>
            {measures.map((words) => (
              <th key={words} scope="colgroup" colSpan={3} class="group">
                {words}
              </th>
            ))}
          </tr>
          <tr>
            {measures.flatMap((words) =>
              ['p50', 'p90', 'Left out'].map((heading) => (
                <th key={words + heading} scope="col" class="n">
                  {heading}
                </th>
              )),
            )}
          </tr>
        </thead>
        <tbody>
          {report.priorities.map((row) => (
            <Row key={row.label} row={row} />
          ))}
          <Row total row={{ ...report, label: 'All calls' }} />
        </tbody>
      </table>
      <Note>
        Call to dispatch. {whyLeftOut(report.callToDispatchSeconds, 'dispatch')}
        <br />
        Call to scene. {whyLeftOut(report.callToSceneSeconds, 'on-scene')}
      </Note>
    </Section>
  );
}
