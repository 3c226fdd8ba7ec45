import type { JSX } from 'preact';
import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { EarlierBackEntry } from '../hybrid/earlier-back-entry.tsx';
import { WhoWasReached } from '../paging/who-was-reached.tsx';
import { may } from '../session/session.ts';
import { loaded, online, queuedDeclaration, state } from '../sync/index.ts';
import { TONES } from '../tone/patterns.ts';
import { play, wakeSpeaker } from '../tone/speaker.ts';
import { Button, Empty, Loading, Notice, Page } from '../ui/index.ts';
import { BroadcastPanel } from './broadcast.tsx';
import { Checklists } from './checklists.tsx';
import { CoastGuardPanel } from './coast-guard.tsx';
import { DeclareBar, DeclarePanel } from './declare.tsx';
import { DetailsPanel } from './details.tsx';
import { PhasePanel } from './phase.tsx';
import { PositionsPanel } from './positions.tsx';
import '../downtime/downtime.css';
import './supervisor.css';

function Idle(): JSX.Element {
  return (
    <Page title={online.value ? 'No downtime is open' : 'No downtime is known here'} narrow>
      {may(SUPERVISORS) ? (
        <DeclarePanel />
      ) : (
        <Empty title="If CAD has failed, tell a supervisor.">
          When they declare it, the script and your checklist show here.
        </Empty>
      )}
      <div class="row">
        <Button onClick={() => wakeSpeaker().then(() => play(TONES.test))}>Test the sound</Button>
        {may(SUPERVISORS) && (
          <a class="button" href="/readiness">
            Check readiness
          </a>
        )}
        <a class="button" href="/print/go-kit">
          Print the go-kit
        </a>
      </div>
    </Page>
  );
}

function Running({ state }: { state: State }): JSX.Element {
  const inCharge = may(SUPERVISORS);
  const realOutage = isLive(state.phase) && !state.downtime.drill;
  return (
    <div class="page">
      {inCharge && !realOutage && <DeclareBar />}
      {queuedDeclaration.value && !online.value && (
        <Notice tone="danger">
          <strong>The declaration has not reached the server, so nobody has been paged.</strong> Call people from the{' '}
          <a href="/print/go-kit?part=phone-tree">phone tree</a>.
        </Notice>
      )}
      <PhasePanel state={state} />
      <EarlierBackEntry shown={state.downtime.id} />
      <div class="command-post">
        <div>
          <BroadcastPanel state={state} />
          {!inCharge && <Checklists state={state} />}
          <CoastGuardPanel state={state} />
          <WhoWasReached />
        </div>
        <div>
          <PositionsPanel state={state} />
          <DetailsPanel state={state} />
        </div>
      </div>
      {inCharge && <Checklists state={state} />}
    </div>
  );
}

export default function Supervisor(): JSX.Element {
  if (state.value) return <Running state={state.value} />;
  return loaded.value || !online.value ? <Idle /> : <Loading />;
}
