import type { JSX } from 'preact';
import { momentOf } from '../../functions/domain/calendar.ts';
import { counted, figure } from '../../functions/domain/counting.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { yearOf } from '../../functions/domain/declaration/summary.ts';
import { formatDuration } from '../../functions/domain/time.ts';
import { phaseHeading } from '../downtime/phase-heading.ts';
import { apiList } from '../session/api.ts';
import { useApi } from '../session/use-api.ts';
import { Badge, Empty, ErrorState, Loading, Page, Panel, Table } from '../ui/index.ts';
import './review.css';

const beganAt = ({ outages, plannedStart, declaredAt }: Summary): string =>
  outages[0]?.downAt ?? plannedStart ?? declaredAt;

function Row({ downtime }: { downtime: Summary }): JSX.Element {
  const { id, drill, kind, scope, reason, outages, cards, owedToCad } = downtime;
  const [words, tone] = phaseHeading(downtime, { review: 'Under review' });
  return (
    <tr>
      <td class="nowrap">
        <a href={`/downtimes/${id}/review`}>{momentOf(beganAt(downtime), downtime.zone)}</a>
      </td>
      <td class="nowrap">
        {drill && <Badge tone="drill">DRILL</Badge>} {kind === 'planned' ? 'Planned' : 'Unplanned'}
        {scope === 'total' && ', total failure'}
        {downtime.terminalsOnly && ', terminals only'}
      </td>
      <td class="prose review-roomy">{reason}</td>
      <td class="nowrap">{outages.length > 0 ? formatDuration(downtime.downSeconds) : '–'}</td>
      <td class="nowrap">{downtime.hybridSeconds > 0 ? formatDuration(downtime.hybridSeconds) : '–'}</td>
      <td>{figure(cards)}</td>
      <td>
        <Badge tone={tone}>{words}</Badge>{' '}
        {owedToCad > 0 && !drill && <Badge tone="warn">{figure(owedToCad)} not in CAD</Badge>}
      </td>
    </tr>
  );
}

function Year({ year, downtimes }: { year: string; downtimes: Summary[] }): JSX.Element {
  const real = downtimes.filter(({ drill, outages, phase }) => !drill && outages.length > 0 && phase !== 'cancelled');
  const down = formatDuration(real.reduce((sum, { downSeconds }) => sum + downSeconds, 0));
  const drills = counted(downtimes.filter(({ drill }) => drill).length, 'drill');
  const totals = `${counted(real.length, 'real downtime')}${real.length > 0 ? `, ${down} down` : ''} · ${drills}`;
  return (
    <Panel title={year} flush actions={<span class="muted">{totals}</span>}>
      <Table head={['Began', 'Kind', 'Cause', 'CAD down', 'Hybrid time', 'Cards', 'Status']}>
        {downtimes.map((downtime) => (
          <Row key={downtime.id} downtime={downtime} />
        ))}
      </Table>
    </Panel>
  );
}

export default function DowntimesPage(): JSX.Element {
  const { data, problem, reload } = useApi<Summary[]>('/downtimes', { load: apiList, everyMs: 30_000 });
  const years = [...new Set(data?.map(yearOf))];
  return (
    <Page title="Downtimes">
      {problem && <ErrorState problem={problem} retry={reload} />}
      {!data && !problem && <Loading />}
      {data?.length === 0 && (
        <Empty title="No downtimes yet">
          Each one is listed here with its report. To practice, <a href="/supervisor">declare a drill</a>.
        </Empty>
      )}
      {years.map((year) => (
        <Year key={year} year={year} downtimes={data?.filter((each) => yearOf(each) === year) ?? []} />
      ))}
    </Page>
  );
}
