import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import { counted } from '../../functions/domain/counting.ts';
import { callsWaitingOnPaper } from '../../functions/domain/hybrid/ending.ts';
import { terminalsOnly } from '../../functions/domain/lifecycle/scope.ts';
import { STATUS_WORDS } from '../../functions/domain/units/events.ts';
import { type MatrixRow, matrix } from '../../functions/domain/units/matrix.ts';
import { type Chosen, linkIn } from '../downtime/chosen.tsx';
import { agency, may } from '../session/session.ts';
import { endHybrid } from '../supervisor/phase-actions.tsx';
import { send } from '../sync/index.ts';
import { Badge, Button, Checkbox, confirmAction, Notice, Panel } from '../ui/index.ts';

interface TilesProps {
  rows: readonly MatrixRow[];
  picked: readonly string[];
  pick(unitIds: readonly string[]): void;
}

function Tiles({ rows, picked, pick }: TilesProps): JSX.Element {
  return (
    <div class="hybrid-units">
      {rows.map(({ unitId, status, cardId, mode }) => (
        <Checkbox
          key={unitId}
          class={cardId && mode === 'paper' ? 'on-run' : undefined}
          checked={picked.includes(unitId)}
          onChange={(on) => pick(on ? [...picked, unitId] : picked.filter((id) => id !== unitId))}
          label={
            <>
              <strong>{unitId}</strong> {mode === 'paper' && <span class="small">{STATUS_WORDS[status]}</span>}
            </>
          }
        />
      ))}
    </div>
  );
}

/** R2. */
export function UnitsPanel({ state, log }: Chosen): JSX.Element {
  const [picked, pick] = useState<readonly string[]>([]);
  const rows = agency.value ? matrix(state, agency.value) : [];
  const onPaper = rows.filter(({ mode }) => mode === 'paper');
  const inCad = rows.filter(({ mode }) => mode === 'cad');
  const medium = terminalsOnly(state) ? 'voice' : 'paper';
  const waiting = callsWaitingOnPaper(state);
  const pickedOf = (some: readonly MatrixRow[]): string[] =>
    some.map(({ unitId }) => unitId).filter((id) => picked.includes(id));
  const [going, returning] = [pickedOf(onPaper), pickedOf(inCad)];
  const clear = onPaper.filter(({ cardId }) => !cardId).map(({ unitId }) => unitId);

  const move = async (unitIds: string[], mode: 'cad' | 'paper'): Promise<void> => {
    const last = mode === 'cad' && unitIds.length === onPaper.length && waiting.length === 0;
    const ending = `No unit will be left on ${medium}. Everyone is told that operations are normal, and the matrix is reset.`;
    if (last && !(await confirmAction('This ends hybrid time', ending, 'Move, and end hybrid time'))) return;
    if ((await send({ type: 'MoveUnits', unitIds, mode }, { to: log })).ok) pick([]);
  };

  const actions = (
    <>
      <Badge tone={onPaper.length > 0 ? 'warn' : 'ok'}>
        {onPaper.length} of {rows.length} on {medium}
      </Badge>
      {may(SUPERVISORS) && (
        <Button size="small" onClick={() => endHybrid(state, log)}>
          End hybrid time
        </Button>
      )}
    </>
  );
  return (
    <Panel title={`Units still on ${medium}`} actions={actions}>
      {waiting.length > 0 && (
        <Notice tone="warn">
          <strong>
            {counted(waiting.length, 'call')} still waiting {medium === 'paper' ? 'on paper' : 'on the board'}.
          </strong>{' '}
          Hybrid time goes on until each is <a href={linkIn(log, '/dispatch')}>dispatched</a> or{' '}
          {medium === 'paper' ? 'entered in CAD' : 'closed'}.
        </Notice>
      )}
      {onPaper.length > 0 && (
        <>
          <Tiles rows={onPaper} picked={picked} pick={pick} />
          <div class="row">
            <Button disabled={clear.length === 0} onClick={() => pick(clear)}>
              Select the {clear.length} not on a run
            </Button>
            <Button kind="primary" disabled={going.length === 0} onClick={() => move(going, 'cad')}>
              Move {going.length > 0 && `${going.length} `}to CAD
            </Button>
            <span class="muted">
              {medium === 'paper'
                ? 'A unit on a run finishes it on paper first.'
                : 'Move a unit once its terminal works.'}
            </span>
          </div>
        </>
      )}
      {inCad.length > 0 && (
        <details>
          <summary>In CAD ({inCad.length})</summary>
          <div class="stack">
            <Tiles rows={inCad} picked={picked} pick={pick} />
            <div>
              <Button disabled={returning.length === 0} onClick={() => move(returning, 'paper')}>
                Put {returning.length > 0 && `${returning.length} `}back on {medium}
              </Button>
            </div>
          </div>
        </details>
      )}
    </Panel>
  );
}
