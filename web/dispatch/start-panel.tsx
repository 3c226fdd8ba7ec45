import type { JSX } from 'preact';
import type { State } from '../../functions/domain/downtime/state.ts';
import { terminalsOnly } from '../../functions/domain/lifecycle/scope.ts';
import { operator } from '../session/session.ts';
import { Button, Panel } from '../ui/index.ts';
import { EntryLine } from './card/entry-line.tsx';
import { startCall } from './card/new-call.ts';
import { HelpList, STATUS_HELP } from './command-line/help.tsx';
import { newCallKey } from './keys.ts';
import { sendHere } from './send-entry.ts';

/** Where the card goes, while there is none: all that someone needs in order to start cold. */
export function StartPanel({ state }: { state: State }): JSX.Element {
  const [unit = 'M4'] = state.units.keys();
  return (
    <Panel class="card-panel start-panel" title="Start here">
      {terminalsOnly(state) && (
        <p class="start-lead">
          <strong>Enter every call in CAD as usual,</strong> and give it by radio. A card here is only a working copy.
        </p>
      )}
      <p class={terminalsOnly(state) ? undefined : 'start-lead'}>
        For a new {terminalsOnly(state) ? 'card' : 'call'}, press <kbd>{newCallKey.value}</kbd>, type the address and
        press <kbd>Enter</kbd>.
      </p>
      <div class="row">
        <span class="grow muted">Click a call to see its card, or a unit to change its status.</span>
        <Button size="small" onClick={() => startCall('carriedOver')}>
          Carry over from CAD
        </Button>
      </div>
      {operator.value === undefined && (
        <EntryLine
          cardId="desk"
          fields={[{ name: 'operator', label: 'Who is at this desk? Your name or id goes on what you enter.' }]}
          action="Save name"
          submit={async ([name = '']) => {
            operator.value = name.slice(0, 60);
            return { ok: true, id: '' };
          }}
        />
      )}
      {state.numbering.last === undefined && !terminalsOnly(state) && (
        <EntryLine
          cardId="desk"
          fields={[{ name: 'last', label: 'CAD’s last run number, if you can see it. New cards count on from it.' }]}
          action="Log number"
          submit={([lastRunNumber = '']) => sendHere({ type: 'LogLastRunNumber', lastRunNumber })}
        />
      )}
      <h3>Type radio traffic in the line at the bottom</h3>
      <HelpList lines={STATUS_HELP.map(([typed, meaning]) => [typed.replace('M4', unit), meaning])} />
    </Panel>
  );
}
