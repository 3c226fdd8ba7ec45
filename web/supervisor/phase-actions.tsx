import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { State } from '../../functions/domain/downtime/state.ts';
import { callsWaitingOnPaper, unitsOnPaper } from '../../functions/domain/hybrid/ending.ts';
import { terminalsOnly } from '../../functions/domain/lifecycle/scope.ts';
import { invalidField } from '../../functions/domain/problem.ts';
import { joined } from '../downtime/labels.ts';
import { instantOf, MomentField, momentOf } from '../downtime/moment-field.tsx';
import { current, send } from '../sync/index.ts';
import { askText, Button, confirmAction, showDialog, TextField } from '../ui/index.ts';
import { askToChangeScope } from './change-scope.tsx';
import { askToDeclare } from './declare.tsx';
import { FormDialog } from './form-dialog.tsx';

// Each of these notes its downtime before it asks. A real outage may replace a drill while the dialog is open.

function StartDialog({ state, done }: { state: State; done(): void }): JSX.Element {
  const [to] = useState(current.peek());
  const [number, setNumber] = useState('');
  const submit = (): ReturnType<typeof send> =>
    send({ type: 'StartDowntime', lastRunNumber: number.trim() || undefined }, { to, quiet: true });
  return (
    <FormDialog
      title="Start the downtime"
      action="Start and page"
      danger
      fields={['lastRunNumber']}
      {...{ submit, done }}
    >
      {(errorOf) =>
        terminalsOnly(state) ? (
          <p>This sounds the tone on every console, and pages the tree.</p>
        ) : (
          <>
            <p>Carry CAD's active incidents over first. This sounds the tone on every console, and pages the tree.</p>
            <TextField
              label="Last run number that CAD used (optional)"
              value={number}
              onChange={setNumber}
              error={errorOf('lastRunNumber')}
            />
          </>
        )
      }
    </FormDialog>
  );
}

function RescheduleDialog({ state, done }: { state: State; done(): void }): JSX.Element {
  const [to] = useState(current.peek());
  const [start, setStart] = useState(momentOf(state.downtime.plannedStart));
  const [end, setEnd] = useState(momentOf(state.downtime.plannedEnd));
  const submit = (): ReturnType<typeof send> => {
    const plannedStart = instantOf(start, 'plannedStart');
    if (!plannedStart) throw invalidField('plannedStart', 'give the new start');
    return send(
      { type: 'RescheduleDowntime', plannedStart, plannedEnd: instantOf(end, 'plannedEnd', plannedStart) },
      { to, quiet: true },
    );
  };
  return (
    <FormDialog
      title="Reschedule"
      action="Send the new time"
      fields={['plannedStart', 'plannedEnd']}
      {...{ submit, done }}
    >
      {(errorOf) => (
        <>
          <MomentField label="Start" value={start} onChange={setStart} error={errorOf('plannedStart')} />
          <MomentField label="End" value={end} onChange={setEnd} error={errorOf('plannedEnd')} />
        </>
      )}
    </FormDialog>
  );
}

const REASON = { label: 'Reason (optional)', optional: true, maxLength: 500 };

async function callOff(): Promise<void> {
  const to = current.peek();
  const detail = 'Those who had advance notice are told that it is off.';
  const reason = await askText({ ...REASON, title: 'Call off this downtime', action: 'Call it off', detail });
  if (reason !== undefined) await send({ type: 'CallOffDowntime', reason: reason || undefined }, { to });
}

async function cancel(): Promise<void> {
  const to = current.peek();
  const detail = 'Use this only if CAD never went down. It ends the downtime, with an all-clear and no review.';
  const reason = await askText({ ...REASON, title: 'Cancel as a false alarm', action: 'Send the all-clear', detail });
  if (reason !== undefined) await send({ type: 'CancelDowntime', reason: reason || undefined }, { to });
}

async function restore(): Promise<void> {
  const to = current.peek();
  const detail = (
    <div class="stack">
      <p>
        Go on only when a dispatcher has <strong>logged on and seen CAD work</strong>. Dispatchers then retake their
        dispatch groups and set up their monitors.
      </p>
      <p>Supervisors and chiefs are told, and hybrid time begins. Each unit stays on paper until it is moved.</p>
    </div>
  );
  if (await confirmAction('Is CAD working?', detail, 'CAD works: begin hybrid time'))
    await send({ type: 'RestoreCad' }, { to });
}

async function restoreTerminals(): Promise<void> {
  const to = current.peek();
  const detail =
    'Go on only when a crew has seen a call reach its terminal. Supervisors and chiefs are told, and each unit stays on voice until it is moved back to CAD.';
  if (await confirmAction('Are the terminals working?', detail, 'They work: begin hybrid time'))
    await send({ type: 'RestoreCad' }, { to });
}

export async function endHybrid(state: State, to = current.peek()): Promise<void> {
  const [units, calls] = [unitsOnPaper(state), callsWaitingOnPaper(state)];
  const left = joined(
    [
      units.length > 0 && `Still on ${terminalsOnly(state) ? 'voice' : 'paper'}: ${units.join(', ')}.`,
      calls.length > 0 && `Still waiting for a unit: run ${calls.join(', ')}.`,
    ],
    ' ',
  );
  const reason = await askText({
    ...(left ? { label: 'Reason for the override', maxLength: 500 } : REASON),
    title: 'End hybrid time',
    action: 'End hybrid time',
    detail: `${left} Everyone is told that operations are normal. The groups and the TAC channel stand down, and the matrix is reset.${state.backEntryCardIds.size > 0 ? ' Cards that are not in CAD stay listed.' : ''}`,
  });
  if (reason !== undefined) await send({ type: 'EndHybrid', reason: reason || undefined }, { to });
}

/** The ways out of the present phase. */
export function PhaseActions({ state }: { state: State }): JSX.Element | null {
  switch (state.phase) {
    case 'planned':
      return (
        <>
          <Button onClick={callOff}>Call off</Button>
          <Button onClick={() => showDialog((done) => <RescheduleDialog state={state} done={done} />)}>
            Reschedule
          </Button>
          <Button kind="primary" onClick={() => showDialog((done) => <StartDialog state={state} done={done} />)}>
            Start now
          </Button>
        </>
      );
    case 'down':
      return (
        <>
          {state.outages.length === 1 && <Button onClick={cancel}>False alarm</Button>}
          {terminalsOnly(state) && <Button onClick={() => askToChangeScope(state)}>CAD is down too</Button>}
          <Button kind="primary" onClick={terminalsOnly(state) ? restoreTerminals : restore}>
            {terminalsOnly(state) ? 'Terminals are back' : 'CAD is back'}
          </Button>
        </>
      );
    case 'hybrid':
      return (
        <>
          <Button onClick={() => endHybrid(state)}>End hybrid time</Button>
          <Button
            kind={state.downtime.drill ? undefined : 'danger'}
            onClick={() =>
              askToDeclare({
                again: true,
                drill: state.downtime.drill,
                scope: terminalsOnly(state) ? 'terminals' : 'cad',
              })
            }
          >
            {terminalsOnly(state) ? 'Terminals failed again' : 'CAD failed again'}
          </Button>
        </>
      );
    case 'review':
    case 'closed':
      return (
        <a class="button" href={`/downtimes/${state.downtime.id}/review`}>
          Open the review
        </a>
      );
    default:
      return null;
  }
}
