import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { MILESTONE_WORDS } from '../../../functions/domain/cards/milestones.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { STATUS_WORDS } from '../../../functions/domain/units/events.ts';
import type { MatrixRow } from '../../../functions/domain/units/matrix.ts';
import { rollCallOf } from '../../../functions/domain/units/roll-call.ts';
import { isInCad, joined, runsOf } from '../../downtime/labels.ts';
import { now } from '../../session/clock.ts';
import { dayAndTime } from '../../session/session.ts';
import { Badge, Button, capitalized, classes, Empty, Panel } from '../../ui/index.ts';
import { pure } from '../../ui/pure.ts';
import { STATUS_TONES } from '../../ui/status-badge.tsx';
import { STATUS_CODES } from '../command-line/vocabulary.ts';
import { Elapsed } from '../elapsed.tsx';
import { LongList } from '../long-list.tsx';
import { sendUndoable } from '../send-entry.ts';
import { matrixRows } from './rows.ts';
import { startRollCall } from './start-roll-call.ts';
import { showUnit } from './unit-dialog.tsx';

/** Beyond this many, units are tiles, so that the fleet can still be seen at a glance. */
const MOST_AS_ROWS = 30;

const FILTERS = {
  All: () => true,
  Free: ({ free }: MatrixRow) => free,
  Busy: ({ cardId }: MatrixRow) => cardId !== undefined,
  'No answer': ({ answeredAt }: MatrixRow) => !answeredAt,
};
const filter = signal<keyof typeof FILTERS>('All');

const overdueUnits = computed(() =>
  matrixRows.value.flatMap(({ unitId, overdueAt }) => (overdueAt && overdueAt <= now.value ? unitId : [])).join('\n'),
);

type Shown = 'unitId' | 'status' | 'milestone' | 'since' | 'location' | 'note' | 'als';

interface UnitProps extends Pick<MatrixRow, Shown> {
  runs: string;
  twoCalls: boolean;
  overdue: boolean;
  /** A roll call is waiting for it. */
  silent: boolean;
  tile: boolean;
  inCad: boolean;
}

function codeOf({ status, twoCalls, inCad }: UnitProps): string {
  if (twoCalls) return '×2';
  if (inCad) return 'CAD';
  return status === 'unverified' ? '?' : STATUS_CODES[status];
}

const Unit = pure((props: UnitProps) => {
  const { unitId, status, milestone, since, location, note, runs, als, twoCalls, overdue, silent, tile, inCad } = props;
  const tone = twoCalls ? 'danger' : inCad ? 'neutral' : STATUS_TONES[status];
  const standing = inCad ? 'in CAD' : milestone ? MILESTONE_WORDS[milestone] : STATUS_WORDS[status];
  // Where it last stood on this board says nothing of a unit that CAD is moving.
  const detail = inCad ? undefined : joined([note, !twoCalls && status !== 'unverified' && location], ', ');
  const words = [standing, runs && `run ${runs}`, detail, overdue && 'overdue'];
  const answer = (): unknown =>
    sendUndoable({ says: `${unitId} answers roll call`, command: { type: 'AnswerRollCall', unitId } });
  return (
    <li class={classes('unit', overdue && 'overdue', `tone-${tone}`)}>
      <button type="button" title={words.filter(Boolean).join(', ')} onClick={() => showUnit(unitId)}>
        <span class="call-sign">
          {unitId}
          {als && !tile && <span class="als"> ALS</span>}
        </span>
        {tile ? (
          <b class="unit-code">{codeOf(props)}</b>
        ) : (
          <span>
            <Badge tone={tone} solid={twoCalls}>
              {twoCalls ? 'Two calls' : capitalized(standing)}
            </Badge>
          </span>
        )}
        <span class="unit-time">
          {overdue && (
            <span role="img" aria-label="overdue">
              !{' '}
            </span>
          )}
          <Elapsed since={since} />
        </span>
        {!tile && (
          <span class="unit-place">
            {runs && <b>{runs} </b>}
            {detail}
          </span>
        )}
      </button>
      {silent && !tile && (
        <Button
          size="small"
          aria-label={`${unitId} is here`}
          title="Mark as having answered roll call"
          onClick={answer}
        >
          ☐ Here
        </Button>
      )}
    </li>
  );
});

function RollCall({ state, rows }: { state: State; rows: readonly MatrixRow[] }): JSX.Element {
  const latest = rollCallOf(state);
  const silent = rows.filter(FILTERS['No answer']).map(({ unitId }) => unitId);
  return (
    <div class="roll-call">
      <span class="grow">
        {!latest && 'No roll call yet.'}
        {latest && silent.length === 0 && `Roll call complete, ${dayAndTime(latest.completedAt ?? latest.startedAt)}.`}
        {latest && silent.length > 0 && (
          <>
            <strong>
              Roll call {rows.length - silent.length} of {rows.length}.
            </strong>{' '}
            No answer: {silent.join(', ')}
          </>
        )}
      </span>
      <Button size="small" onClick={startRollCall}>
        {latest ? 'Start again' : 'Start roll call'}
      </Button>
    </div>
  );
}

export function Matrix({ state }: { state: State }): JSX.Element {
  const rows = matrixRows.value;
  const overdue = new Set(overdueUnits.value.split('\n'));
  const calling = state.rollCalls.length > 0;
  const names = (Object.keys(FILTERS) as (keyof typeof FILTERS)[]).filter((name) => calling || name !== 'No answer');
  const chosen = names.includes(filter.value) ? filter.value : 'All';
  const tile = rows.length > MOST_AS_ROWS && chosen === 'All';
  const filters = (
    <div class="unit-filters">
      {names.map((name) => (
        <Button
          key={name}
          size="small"
          aria-pressed={name === chosen}
          onClick={() => {
            filter.value = name;
          }}
        >
          {name} {rows.filter(FILTERS[name]).length}
        </Button>
      ))}
    </div>
  );
  return (
    <Panel flush class="matrix" title="Units" actions={filters}>
      {rows.length === 0 && <Empty title="No units are on duty.">Type ADD and a call sign to add one.</Empty>}
      <LongList
        items={rows.filter(FILTERS[chosen])}
        step={tile ? 120 : MOST_AS_ROWS}
        key={tile}
        class={tile ? 'unit-tiles' : 'unit-rows'}
        style={{ '--call-sign': `${Math.max(0, ...rows.map(({ unitId }) => unitId.length))}ch` }}
        draw={(row) => (
          <Unit
            key={row.unitId}
            unitId={row.unitId}
            status={row.status}
            since={row.since}
            als={row.als}
            tile={tile}
            location={row.location}
            milestone={row.milestone}
            note={row.note}
            runs={runsOf(row)}
            twoCalls={row.otherRunNumbers !== undefined}
            overdue={overdue.has(row.unitId)}
            silent={calling && !row.answeredAt}
            inCad={isInCad(row)}
          />
        )}
      />
      <RollCall {...{ state, rows }} />
    </Panel>
  );
}
