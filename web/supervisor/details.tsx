import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { nextRunNumber } from '../../functions/domain/cards/numbering.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { SCOPE_WORDS, terminalsOnly, terminalsThroughout } from '../../functions/domain/lifecycle/scope.ts';
import { isLive, type Outage } from '../../functions/domain/lifecycle/state.ts';
import { instantOf, MomentField, momentOf } from '../downtime/moment-field.tsx';
import { dayAndTime } from '../session/session.ts';
import { current, downtimeId, send } from '../sync/index.ts';
import { askText, Panel, showDialog, TextField } from '../ui/index.ts';
import { askToChangeScope } from './change-scope.tsx';
import { FormDialog } from './form-dialog.tsx';
import { Line } from './line.tsx';

function RunNumberDialog({ done }: { done(): void }): JSX.Element {
  const [to] = useState(current.peek());
  const [lastRunNumber, setNumber] = useState('');
  const submit = (): ReturnType<typeof send> => send({ type: 'LogLastRunNumber', lastRunNumber }, { to, quiet: true });
  return (
    <FormDialog title="Log CAD's last run number" action="Save" fields={['lastRunNumber']} {...{ submit, done }}>
      {(errorOf) => (
        <TextField
          label="Last run number that CAD used"
          hint="New cards count on from it. Cards that exist keep their numbers."
          value={lastRunNumber}
          onChange={setNumber}
          error={errorOf('lastRunNumber')}
        />
      )}
    </FormDialog>
  );
}

function OutageDialog({ outage, times, done }: { outage: number; times: Outage; done(): void }): JSX.Element {
  const [to] = useState(current.peek());
  const [down, setDown] = useState(momentOf(times.downAt));
  const [back, setBack] = useState(momentOf(times.restoredAt));
  const submit = (): ReturnType<typeof send> => {
    const changed = (name: keyof Outage, given?: string): string | undefined =>
      given === times[name] ? undefined : given;
    const downAt = changed('downAt', instantOf(down, 'downAt'));
    const restoredAt = changed('restoredAt', instantOf(back, 'restoredAt'));
    return send({ type: 'CorrectOutageTime', outage, downAt, restoredAt }, { to, quiet: true });
  };
  return (
    <FormDialog
      title="Correct the outage's times"
      action="Save"
      fields={['downAt', 'restoredAt']}
      {...{ submit, done }}
    >
      {(errorOf) => (
        <>
          <MomentField label="CAD went down" value={down} onChange={setDown} error={errorOf('downAt')} />
          {times.restoredAt && (
            <MomentField label="CAD came back" value={back} onChange={setBack} error={errorOf('restoredAt')} />
          )}
        </>
      )}
    </FormDialog>
  );
}

async function recordCause(initial?: string): Promise<void> {
  const to = current.peek();
  const reason = await askText({
    title: 'Why did CAD go down?',
    label: 'Cause',
    action: 'Save',
    initial,
    maxLength: 500,
  });
  if (reason) await send({ type: 'RecordCause', reason }, { to });
}

const SCOPE_VERBS = { terminals: 'Raise', cad: 'Raise to total', total: 'Lower' };

export function DetailsPanel({ state }: { state: State }): JSX.Element {
  const { downtime, phase, numbering, outages } = state;
  const counted = numbering.last !== undefined;
  const logNumber = (): unknown => showDialog((done) => <RunNumberDialog done={done} />);
  return (
    <Panel title="This downtime" class="at-details" actions={<a href="/print">Print</a>} flush>
      <dl class="lines">
        {(isLive(phase) || phase === 'planned') && !terminalsOnly(state) && (
          <Line
            label="Next run number"
            empty="Provisional, until this console reconnects"
            action={{ verb: "Log CAD's last", due: !counted, anyone: true, run: logNumber }}
          >
            {downtimeId.value && <strong>{nextRunNumber(state)}</strong>}
          </Line>
        )}
        <Line
          label="Scope"
          action={
            (phase === 'planned' || phase === 'down') && {
              verb: SCOPE_VERBS[downtime.scope],
              run: () => askToChangeScope(state),
            }
          }
        >
          {SCOPE_WORDS[downtime.scope]}
        </Line>
        <Line label="Cause" empty="Not known" action={{ verb: 'Edit', run: () => recordCause(downtime.reason) }}>
          {downtime.reason}
        </Line>
        {outages.map((times, outage) => (
          <Line
            key={outage}
            label={
              outages.length > 1 ? `Failure ${outage + 1}` : terminalsThroughout(state) ? 'Terminals down' : 'CAD down'
            }
            action={{ verb: 'Correct', run: () => showDialog((done) => <OutageDialog {...{ outage, times, done }} />) }}
          >
            {dayAndTime(times.downAt)} to {times.restoredAt ? dayAndTime(times.restoredAt) : 'now'}
          </Line>
        ))}
        {downtime.override && <Line label="Ended by override">{downtime.override.reason}</Line>}
      </dl>
    </Panel>
  );
}
