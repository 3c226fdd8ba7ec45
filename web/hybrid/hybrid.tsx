import type { JSX } from 'preact';
import { terminalsThroughout } from '../../functions/domain/lifecycle/scope.ts';
import { type Chosen, DowntimeSwitch, WithDowntime, wantedId } from '../downtime/chosen.tsx';
import type { PageProps } from '../shell/page.ts';
import { Empty, Notice, Page } from '../ui/index.ts';
import { BackEntry } from './back-entry.tsx';
import { EarlierBackEntry } from './earlier-back-entry.tsx';
import { EmrPanel } from './emr.tsx';
import { UnitsPanel } from './units.tsx';
import './hybrid.css';

function Return({ state, log }: Chosen): JSX.Element {
  const { phase, downtime } = state;
  const byVoice = terminalsThroughout(state) && state.backEntryCardIds.size === 0;
  return (
    <>
      {downtime.drill && !byVoice && (
        <Notice tone="drill">This is a drill. Do not enter these cards in the real CAD.</Notice>
      )}
      {(phase === 'down' || phase === 'planned') && (
        <Notice>
          {byVoice ? 'Units move once the terminals are' : 'Units move and cards are entered once CAD is'} reported back
          on the <a href="/supervisor">supervisor's screen</a>.
        </Notice>
      )}
      {phase === 'hybrid' && <UnitsPanel state={state} log={log} />}
      {phase === 'review' && (
        <Notice tone="ok">
          Hybrid time is over, and operations are normal.
          {state.backEntryCardIds.size > 0 && ' These cards stay listed until they are entered.'}
        </Notice>
      )}
      {byVoice ? (
        <Empty title="There is no back-entry.">CAD worked at the desk, so it has every call.</Empty>
      ) : (
        <BackEntry state={state} log={log} />
      )}
      {!byVoice && <EmrPanel state={state} log={log} />}
    </>
  );
}

export default function Hybrid({ query }: PageProps): JSX.Element {
  const id = wantedId(query);
  const nothing = (
    <Empty title="Nothing is left to enter in CAD.">
      After an outage, the units and cards that are still on paper are listed here.
    </Empty>
  );
  return (
    <Page title="Back to CAD" actions={<DowntimeSwitch query={query} />}>
      <EarlierBackEntry shown={id} />
      <WithDowntime id={id} otherwise={nothing}>
        {(chosen) => <Return {...chosen} />}
      </WithDowntime>
    </Page>
  );
}
