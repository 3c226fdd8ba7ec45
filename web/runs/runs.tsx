import type { JSX } from 'preact';
import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { noticeKindOf } from '../../functions/domain/lifecycle/scope.ts';
import { NOTICE_WORDS } from '../../functions/domain/lifecycle/script.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import { formatDuration, secondsBetween } from '../../functions/domain/time.ts';
import { compareCallSigns } from '../../functions/domain/units/matrix.ts';
import { DowntimeSelect, useDowntimeList } from '../downtime/chosen.tsx';
import { ShowMore } from '../downtime/show-more.tsx';
import { now } from '../session/clock.ts';
import { agency, dayAndTime, may, me } from '../session/session.ts';
import { navigate, type PageProps } from '../shell/page.ts';
import { currentSummary, online, useDowntime } from '../sync/index.ts';
import { Button, Empty, ErrorState, Loading, Notice, Page, SelectField } from '../ui/index.ts';
import { Run } from './run.tsx';
import { type Runs as Read, useRuns } from './use-runs.ts';
import './runs.css';

const STALE_SECONDS = 20;
const RUNS_AT_FIRST = 10;

function Freshness({ read, problem, reload }: { read: Read; problem?: Problem; reload(): void }): JSX.Element {
  const age = secondsBetween(read.readAt, now.value);
  if (!problem && age < STALE_SECONDS) return <p class="muted small">Up to date at {dayAndTime(read.readAt)}.</p>;
  return (
    <Notice tone="warn" actions={<Button onClick={reload}>Try again</Button>}>
      <strong>Out of date.</strong> <span aria-live="off">These runs are {formatDuration(age)} old.</span> Ask by radio
      for anything newer.
    </Notice>
  );
}

function RunList({ downtimeId, unitId }: { downtimeId: string; unitId?: string }): JSX.Element {
  const { read, problem, reload } = useRuns(downtimeId, unitId);
  if (!read) return problem ? <ErrorState problem={problem} retry={reload} /> : <Loading />;
  const runs = read.runs.toSorted(
    (a, b) => Number(!b.times.available) - Number(!a.times.available) || b.receivedAt.localeCompare(a.receivedAt),
  );
  const showUnit = new Set(runs.map((run) => run.unitId)).size > 1;
  return (
    <>
      <Freshness {...{ read, problem, reload }} />
      {runs.length === 0 && (
        <Empty title="No runs in this downtime.">A run shows here once dispatch has put the unit on a card.</Empty>
      )}
      <ShowMore items={runs} atFirst={RUNS_AT_FIRST}>
        {(some) => some.map((run) => <Run key={run.responseId} {...{ run, downtimeId, showUnit }} onChange={reload} />)}
      </ShowMore>
    </>
  );
}

/** K5. */
function Instructions({ downtime: { phase, scope, terminalsOnly } }: { downtime: Summary }): JSX.Element | null {
  const phases = {
    planned: ['planned', 'down'],
    down: ['down'],
    hybrid: ['hybrid', 'down'],
    review: ['review', 'hybrid'],
  };
  const due = (phase in phases ? phases[phase as keyof typeof phases] : [])
    .flatMap((each) => me.value?.crewInstructions.filter((item) => item.phase === each) ?? [])
    .filter(({ totalOnly, paperOnly }) => (!totalOnly || scope === 'total') && !(paperOnly && terminalsOnly));
  if (due.length === 0) return null;
  return (
    <section class="panel" aria-label="What crews do">
      <div class="panel-body">
        <h2>What crews do</h2>
        <ul class="instructions">
          {due.map(({ text }) => (
            <li key={text}>{text}</li>
          ))}
        </ul>
      </div>
    </section>
  );
}

/** Those at a desk have the alarm's banner for this. */
function Situation({ downtime: { phase, scope, drill, phaseSince } }: { downtime: Summary }): JSX.Element {
  return (
    <Notice tone={drill ? 'drill' : phase === 'down' ? 'danger' : 'warn'}>
      <strong>
        {drill && 'DRILL: '}
        {NOTICE_WORDS[noticeKindOf(phase, scope) ?? 'down']}, as of {dayAndTime(phaseSince)}.
      </strong>{' '}
      {phase === 'down' ? 'Give every status by radio.' : 'Stay on the radio until you are told that you are in CAD.'}
    </Notice>
  );
}

function UnitSelect({ downtimeId, query }: { downtimeId: string; query: PageProps['query'] }): JSX.Element {
  const known = useDowntime(downtimeId).state.value?.units.keys() ?? agency.value?.lineup.map(({ id }) => id) ?? [];
  const unitIds = [...new Set([...known, ...(query.unit ? [query.unit] : [])])];
  const options = unitIds.sort(compareCallSigns).map((id) => ({ value: id, label: id }));
  return (
    <SelectField
      label="Unit"
      value={query.unit}
      options={[{ value: '', label: 'Choose a unit' }, ...options]}
      onChange={(unit) => navigate(`/runs?${new URLSearchParams({ ...query, unit })}`, { replace: true })}
    />
  );
}

export default function Runs({ query }: PageProps): JSX.Element {
  const list = useDowntimeList();
  const live = currentSummary.value && isLive(currentSummary.value.phase) ? currentSummary.value : undefined;
  const latest = live ?? list?.find(({ cards, drill }) => cards > 0 && !drill) ?? list?.find(({ cards }) => cards > 0);
  const downtime = query.downtime ? list?.find(({ id }) => id === query.downtime) : (latest ?? currentSummary.value);
  const atDesk = may(DISPATCHERS);
  const unitId = (atDesk && query.unit) || undefined;
  const whose = unitId ?? me.value?.unitIds.join(', ');
  return (
    <Page title={whose ? `Runs of ${whose}` : "Crews' runs"} narrow>
      {!downtime && !list && <Loading />}
      {!downtime && list && (
        <Empty title={online.value ? 'No runs have been on paper.' : 'The server cannot be reached.'}>
          {online.value
            ? 'When CAD is down, addresses and times for the EMR show here.'
            : 'Ask for addresses and times by radio.'}
        </Empty>
      )}
      {downtime && (
        <>
          {live && !atDesk && <Situation downtime={live} />}
          {live && live.id !== downtime.id && (
            <Notice tone="warn">
              These are from another downtime.{' '}
              <a href={unitId ? `/runs?${new URLSearchParams({ unit: unitId })}` : '/runs'}>Show the current runs</a>
            </Notice>
          )}
          {downtime.drill && <Notice tone="drill">DRILL. These runs are not real.</Notice>}
          {atDesk && <UnitSelect downtimeId={downtime.id} query={query} />}
          {whose ? (
            <RunList downtimeId={downtime.id} unitId={unitId} />
          ) : (
            <Empty title="Choose a unit.">You see what its crew sees: addresses and times for the EMR.</Empty>
          )}
          <Instructions downtime={live ?? downtime} />
        </>
      )}
      <DowntimeSelect list={list} shown={downtime?.id} labeled />
    </Page>
  );
}
