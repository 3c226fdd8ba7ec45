import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { State } from '../../functions/domain/downtime/state.ts';
import { SCOPES, type Scope } from '../../functions/domain/lifecycle/events.ts';
import { BY_VOICE, isWorse, SCOPE_WORDS, terminalsOnly } from '../../functions/domain/lifecycle/scope.ts';
import { current, type Sent, send } from '../sync/index.ts';
import { SelectField, showDialog, TextField } from '../ui/index.ts';
import { FormDialog } from './form-dialog.tsx';

const MEANINGS: Record<Scope, string> = {
  terminals: BY_VOICE,
  cad: 'CAD is down at the desk, and calls go on cards. Power, computers and E-911 work.',
  total: 'Power, all computers and E-911 are out.',
};

const ACTIONS: Record<Scope, string> = {
  terminals: 'Only the terminals are down',
  cad: 'Only CAD is down',
  total: 'Raise to total failure',
};

function effectOf(scope: Scope, state: State): string {
  if (state.phase !== 'down' || (scope === 'cad' && !terminalsOnly(state))) return '';
  const paging = scope === 'total' ? 'those on call for a total failure are paged' : 'those who were paged are told';
  return ` The tone sounds again, and ${paging}.`;
}

function ScopeDialog({ state, done }: { state: State; done(): void }): JSX.Element {
  const [to] = useState(current.peek());
  const from = state.downtime.scope;
  const [scope, setScope] = useState<Scope>(from === 'cad' ? 'total' : 'cad');
  const [number, setNumber] = useState('');
  const numbered = terminalsOnly(state) && state.phase === 'down';
  const submit = (): Promise<Sent> =>
    send({ type: 'ChangeScope', scope, lastRunNumber: number.trim() || undefined }, { to, quiet: true });
  return (
    <FormDialog
      title="Change the scope"
      action={scope === 'cad' && from === 'terminals' ? 'Raise to CAD down' : ACTIONS[scope]}
      danger={isWorse(scope, from)}
      fields={['lastRunNumber']}
      {...{ submit, done }}
    >
      {(errorOf) => (
        <>
          <SelectField
            label="What is down"
            value={scope}
            options={SCOPES.filter((each) => each !== from).map((value) => ({ value, label: SCOPE_WORDS[value] }))}
            onChange={(value) => setScope(SCOPES.find((each) => each === value) ?? scope)}
          />
          <p>
            {MEANINGS[scope]}
            {effectOf(scope, state)}
          </p>
          {numbered && (
            <TextField
              label="Last run number that CAD used (optional)"
              value={number}
              onChange={setNumber}
              error={errorOf('lastRunNumber')}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}

export const askToChangeScope = (state: State): Promise<unknown> =>
  showDialog((done) => <ScopeDialog state={state} done={done} />);
