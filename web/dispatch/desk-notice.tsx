import type { JSX } from 'preact';
import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { PHASE_WORDS } from '../../functions/domain/lifecycle/phase.ts';
import { terminalsOnly } from '../../functions/domain/lifecycle/scope.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { may } from '../session/session.ts';
import { current, online, queuedDeclaration, state } from '../sync/index.ts';
import { HELD } from '../sync/queue.ts';
import { Button, Notice } from '../ui/index.ts';
import { startCall } from './card/new-call.ts';
import { chosenBoard, desk, realOutage, showCard } from './desk.ts';

const nameOf = ({ downtime }: State): string =>
  `${downtime.drill ? 'drill' : 'downtime'} ${downtime.number || ''}`.trim();

function Holding(): JSX.Element {
  const other = state.value;
  const back = (): void => {
    showCard(undefined);
    chosenBoard.value = 'current';
  };
  const actions = (
    <>
      {other && (
        <Button size="small" onClick={back}>
          Show {nameOf(other)}
        </Button>
      )}
      {may(SUPERVISORS) && (
        <a class="button small" href="/supervisor">
          Declare a downtime
        </a>
      )}
    </>
  );
  if (other?.downtime.drill && isLive(other.phase)) {
    return (
      <Notice tone="danger" actions={actions}>
        <strong>REAL CALLS, outside the drill.</strong> They are held at this desk. Put them in CAD, or have a
        supervisor declare a real downtime.
      </Notice>
    );
  }
  return (
    <Notice actions={actions}>
      <strong>{online.value ? 'No real downtime is under way.' : 'No real downtime is known here.'}</strong> You can
      still take calls. They are held at this desk, and join the downtime once a supervisor declares it.
    </Notice>
  );
}

/** Says so whenever this board is anything but a real outage. */
export function DeskNotice({ shown }: { shown: State }): JSX.Element | null {
  if (desk.value !== current.value && desk.value.id !== HELD) {
    const back = (
      <a class="button small" href="/dispatch">
        Back to the current board
      </a>
    );
    return (
      <Notice tone="warn" actions={back}>
        This is <strong>{nameOf(shown)}</strong>, which is {PHASE_WORDS[shown.phase]}. It is not the current board.
      </Notice>
    );
  }
  if (realOutage.value) {
    return queuedDeclaration.value && !online.value ? (
      <Notice tone="warn">The declaration has not reached the server, so nobody has been paged.</Notice>
    ) : null;
  }
  if (desk.value.id === HELD) return <Holding />;
  if (!isLive(shown.phase)) {
    return (
      <Notice>
        This {shown.downtime.drill ? 'drill' : 'downtime'} is <strong>{PHASE_WORDS[shown.phase]}</strong>.{' '}
        {shown.phase !== 'planned'
          ? 'Finish its cards here.'
          : !terminalsOnly(shown) && 'Carry over CAD’s active incidents now.'}{' '}
        {shown.phase === 'planned' && !shown.downtime.drill
          ? 'Until it starts, new calls belong in CAD. One that you take here is not in CAD.'
          : 'A new call would be held at this desk until a downtime is under way.'}
      </Notice>
    );
  }
  const real = (
    <Button size="small" onClick={() => startCall('call', { real: true })}>
      Take a real call
    </Button>
  );
  return (
    <Notice tone="drill" actions={real}>
      <strong>DRILL.</strong> Nothing on this board is a real call.
    </Notice>
  );
}
