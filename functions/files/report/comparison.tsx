import type { JSX } from 'preact';
import { dayOf } from '../../domain/calendar.ts';
import { figure } from '../../domain/counting.ts';
import type { ComparisonRow } from '../../domain/report/comparison.ts';
import { exactly } from '../../domain/report/phrases.ts';
import { formatDuration } from '../../domain/time.ts';
import { LeftOut, type ReportProps, Section, Table } from './parts.tsx';
import { ActionTable } from './plan.tsx';

const ACTIONS_SHOWN = 50;
const HEADINGS = [
  'Began',
  '#Down',
  '#Hybrid',
  '#Calls',
  '#Dispatch p90',
  '#Scene p90',
  '#Broadcast',
  '#Roll call',
  '#Survey',
];

function Row({ row, zone, current }: { row: ComparisonRow; zone: string; current: boolean }): JSX.Element {
  const { downAt, downSeconds, hybridSeconds, figures } = row;
  const cells = figures && [
    figure(figures.incidents),
    ...[figures.dispatchP90, figures.sceneP90, figures.broadcastSeconds, figures.rollCallSeconds].map(exactly),
    figures.surveyMean?.toFixed(1) ?? '–',
  ];
  return (
    <tr class={current ? 'total' : undefined}>
      <th scope="row" class="wide">
        {current ? 'This one' : dayOf(downAt, zone)}
      </th>
      {[formatDuration(downSeconds), formatDuration(hybridSeconds), ...(cells ?? [])].map((words, index) => (
        <td key={index} class="n">
          {words}
        </td>
      ))}
      {!cells && <td colSpan={6}>Not worked out yet. Open the report again.</td>}
    </tr>
  );
}

function Group({ report: { comparison, downtime }, drills }: ReportProps & { drills: boolean }): JSX.Element | null {
  const rows = drills ? comparison.drills : comparison.real;
  if (rows.length === 0) return null;
  return (
    <>
      <h3>{drills ? 'Drills' : 'Real downtimes'}</h3>
      <Table headings={HEADINGS}>
        {[...(downtime.drill === drills ? [comparison.current] : []), ...rows].map((row) => (
          <Row key={row.downtimeId} row={row} zone={downtime.zone} current={row === comparison.current} />
        ))}
      </Table>
    </>
  );
}

export function ComparisonSection({ report }: ReportProps): JSX.Element {
  const { real, drills, leftOut, openActions } = report.comparison;
  const { drill } = report.downtime;
  if (real.length + drills.length === 0) {
    return (
      <Section title="Earlier downtimes">
        <p>There is no earlier downtime or drill to compare with.</p>
      </Section>
    );
  }
  return (
    <Section title="Earlier downtimes">
      <Group report={report} drills={drill} />
      <Group report={report} drills={!drill} />
      <LeftOut
        reasons={[
          [leftOut.older, 'older'],
          [leftOut.neverDown, 'in which CAD never went down'],
        ]}
      />
      <h3>Actions still open from them</h3>
      {openActions.length === 0 ? <p>None.</p> : <ActionTable across actions={openActions.slice(0, ACTIONS_SHOWN)} />}
      {openActions.length > ACTIONS_SHOWN && (
        <LeftOut reasons={[[openActions.length - ACTIONS_SHOWN, 'that are due later']]} />
      )}
    </Section>
  );
}
