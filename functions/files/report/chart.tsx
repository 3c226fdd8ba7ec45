import type { JSX } from 'preact';
import { monthAndDay, shortMomentOf } from '../../domain/calendar.ts';
import { counted, figure } from '../../domain/counting.ts';
import { leftOutWords } from '../../domain/report/phrases.ts';
import type { Timeline } from '../../domain/report/timeline.ts';
import { formatDuration, localDate, localTime } from '../../domain/time.ts';
import type { Instant } from '../../domain/values.ts';
import { Note, type ReportProps, Section } from './parts.tsx';

const WIDTH = 860;
const LEFT = 34;
const RIGHT = WIDTH - 16;
const PHASE_HEIGHT = 22;
const PANEL_HEIGHT = 84;
const CALLS_BASE = 136;
const UNITS_BASE = 252;
const MOST_TICKS = 9;
const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440];
const LETTER_WIDTH = 7;

const STRETCH_WORDS = { down: 'Down', hybrid: 'Hybrid' };

const tenths = (value: number): number => Math.round(value * 10) / 10;

const binWords = (seconds: number): string => formatDuration(seconds).replace(/ 00 min| 0 h/, '');

/** The least round, even number that is at least `value`, so that half of it is whole too. */
function roundTop(value: number): number {
  const step = 2 * 10 ** Math.max(0, Math.floor(Math.log10(Math.max(1, value) / 5)));
  return Math.max(2, Math.ceil(value / step) * step);
}

/** The bins that get a label: those that start on round times of the wall clock, or else every so many days. */
function ticksOf({ bins, binSeconds }: Timeline, zone: string): Instant[] {
  const starts = bins.map(({ from }) => from);
  const needed = (bins.length * binSeconds) / 60 / MOST_TICKS;
  const every = TICK_MINUTES.find((each) => each >= needed && (each * 60) % binSeconds === 0);
  const periodOf = (at: Instant): string => {
    const [hours = 0, minutes = 0] = localTime(at, zone).split(':').map(Number);
    return `${localDate(at, zone)} ${Math.floor((hours * 60 + minutes) / (every ?? 1440))}`;
  };
  const turns = starts.filter(
    (at) => periodOf(at) !== periodOf(new Date(Date.parse(at) - binSeconds * 1000).toISOString()),
  );
  return turns.filter((_, index) => every || index % Math.ceil(turns.length / MOST_TICKS) === 0);
}

function Panel({ name, base, top }: { name: string; base: number; top: number }): JSX.Element {
  return (
    <g>
      <text class="label" x={LEFT} y={base - PANEL_HEIGHT - 9}>
        {name}
      </text>
      {[0, 0.5, 1].map((share) => (
        <g key={share}>
          <path class={share === 0 ? 'axis' : 'grid'} d={`M${LEFT} ${base - share * PANEL_HEIGHT}H${RIGHT}`} />
          <text x={LEFT - 6} y={base - share * PANEL_HEIGHT + 4} text-anchor="end">
            {figure(share * top)}
          </text>
        </g>
      ))}
    </g>
  );
}

function Phases({ timeline, x }: { timeline: Timeline; x: (at: Instant) => number }): JSX.Element {
  return (
    <g>
      {timeline.stretches.map(({ phase, from, to }) => {
        const width = tenths(x(to) - x(from));
        const words = STRETCH_WORDS[phase];
        const full = `${words} · ${formatDuration((Date.parse(to) - Date.parse(from)) / 1000)}`;
        return (
          <g key={`${phase} ${from}`} class={phase}>
            <rect class="wash" x={x(from)} y={PHASE_HEIGHT} width={width} height={UNITS_BASE - PHASE_HEIGHT} />
            <rect class="band" x={x(from)} width={width} height={PHASE_HEIGHT} />
            <text x={x(from) + 6} y={15}>
              {[full, words].find((each) => each.length * LETTER_WIDTH + 10 < width)}
            </text>
          </g>
        );
      })}
    </g>
  );
}

function Chart({ timeline, zone, summary }: { timeline: Timeline; zone: string; summary: string }): JSX.Element {
  const { bins, binSeconds } = timeline;
  const start = Date.parse(bins[0]?.from ?? '');
  const binWidth = (RIGHT - LEFT) / bins.length;
  const x = (at: Instant): number =>
    tenths(Math.min(RIGHT, Math.max(LEFT, LEFT + ((Date.parse(at) - start) / 1000 / binSeconds) * binWidth)));
  const mostCalls = roundTop(Math.max(...bins.map(({ calls }) => calls)));
  const mostUnits = roundTop(Math.max(...bins.map(({ fewestAvailable }) => fewestAvailable ?? 0)));
  const line = bins
    .filter(({ fewestAvailable }) => fewestAvailable !== null)
    .map(({ from, fewestAvailable }, index) => {
      const y = tenths(UNITS_BASE - (PANEL_HEIGHT * (fewestAvailable ?? 0)) / mostUnits);
      return `${index === 0 ? `M${x(from)} ` : 'V'}${y}H${tenths(x(from) + binWidth)}`;
    });
  const ticks = ticksOf(timeline, zone);
  const daily = ticks.every((at) => localTime(at, zone) < '02:00') && binSeconds >= 3600;
  const per = binWords(binSeconds);
  return (
    <svg class="chart" viewBox={`0 0 ${WIDTH} ${UNITS_BASE + 36}`} role="img" aria-label={summary}>
      <Phases timeline={timeline} x={x} />
      <Panel name={`Calls received per ${per}`} base={CALLS_BASE} top={mostCalls} />
      {bins.map(({ from, calls }) => {
        const height = tenths((PANEL_HEIGHT * calls) / mostCalls);
        const width = tenths(binWidth * 0.8);
        return (
          calls > 0 && (
            <rect
              key={from}
              class="calls"
              x={tenths(x(from) + binWidth * 0.1)}
              y={tenths(CALLS_BASE - height)}
              width={width}
              height={height}
            />
          )
        );
      })}
      <Panel name={`Units available, fewest in each ${per}`} base={UNITS_BASE} top={mostUnits} />
      <path class="units" d={line.join('')} />
      {ticks.map((at, index) => {
        const newDay = localDate(at, zone) !== (ticks[index - 1] && localDate(ticks[index - 1] ?? at, zone));
        const day = newDay ? monthAndDay(localDate(at, zone)) : '';
        return (
          <g key={at} text-anchor="middle">
            <path class="axis" d={`M${x(at)} ${UNITS_BASE}v5`} />
            <text x={x(at)} y={UNITS_BASE + 17}>
              {daily ? day : localTime(at, zone)}
            </text>
            <text x={x(at)} y={UNITS_BASE + 31}>
              {daily ? '' : day}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

function summaryOf({ bins, binSeconds }: Timeline, zone: string): string {
  const during = (from: Instant): string => `in the ${binWords(binSeconds)} from ${shortMomentOf(from, zone)}`;
  const [busiest] = bins.toSorted((a, b) => b.calls - a.calls);
  const [leanest] = bins
    .flatMap(({ from, fewestAvailable: units }) => (units === null ? [] : [{ from, units }]))
    .sort((a, b) => a.units - b.units);
  return [
    busiest?.calls
      ? `Busiest: ${counted(busiest.calls, 'call')} ${during(busiest.from)}.`
      : 'No call was put on a card.',
    leanest ? `Fewest units available: ${leanest.units}, ${during(leanest.from)}.` : 'No unit was on duty.',
  ].join(' ');
}

export function TimelineSection({ report: { timeline, downtime, override } }: ReportProps): JSX.Element | null {
  if (timeline.bins.length === 0) return null;
  const { zone } = downtime;
  const summary = summaryOf(timeline, zone);
  const phases = timeline.stretches
    .filter(({ phase, from, to }) => phase === 'down' || from < to)
    .map(
      ({ phase, from }) =>
        `${downtime.terminalsOnly ? 'Terminals' : 'CAD'} ${phase === 'down' ? 'down' : 'back'} ${shortMomentOf(from, zone)}`,
    );
  return (
    <Section title="Timeline">
      <figure>
        <Chart timeline={timeline} zone={zone} summary={`Phases, calls and available units. ${summary}`} />
        <figcaption>
          {[...phases, ...(downtime.endedAt ? [`Normal ${shortMomentOf(downtime.endedAt, zone)}`] : [])].join(' → ')}.
          <br />
          {summary}
        </figcaption>
      </figure>
      {override && <p>Hybrid time was ended by override: {override.reason}</p>}
      <Note>
        {leftOutWords(
          [timeline.leftOut.calls, 'of the calls, received outside these times'],
          [timeline.leftOut.responses, 'of the responses, which end before they begin'],
        )}
      </Note>
    </Section>
  );
}
