import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Scope } from '../../functions/domain/lifecycle/events.ts';
import { BY_VOICE } from '../../functions/domain/lifecycle/scope.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { instantOf, MomentField, momentOf } from '../downtime/moment-field.tsx';
import { agency } from '../session/session.ts';
import { pagesNotSent } from '../session/sign-in.ts';
import { current, declare, online, openDowntimes, type Sent, send, state } from '../sync/index.ts';
import { Button, Checkbox, Notice, Panel, showDialog, TextField } from '../ui/index.ts';
import { FormDialog } from './form-dialog.tsx';

interface Preset {
  planned?: boolean;
  scope?: Scope;
  drill?: boolean;
  /** CAD has failed in hybrid time. */
  again?: boolean;
}

const TITLES: Record<Scope, string> = {
  terminals: 'Declare the mobile terminals down',
  cad: 'Declare CAD down',
  total: 'Declare a total failure',
};

function titleOf({ planned, scope = 'cad', drill, again }: Preset): string {
  if (planned) return drill ? 'Plan a drill' : 'Plan a downtime';
  if (again) return `${drill ? 'DRILL: ' : ''}${scope === 'terminals' ? 'The terminals have' : 'CAD has'} failed again`;
  if (drill) return 'Start a drill';
  return TITLES[scope];
}

function Consequences({ planned, scope, drill, again }: Preset): JSX.Element {
  const groups = agency.value?.tree.filter(({ when }) => when === 'always' || when === scope) ?? [];
  const paged = groups.map(({ title }) => title).join(', ') || 'nobody, because the tree is empty';
  const starting = openDowntimes.value?.find(
    (each) => each.phase === 'planned' && each.drill === drill && each.openCards > 0 && scope !== 'terminals',
  );
  const drilling = openDowntimes.value?.some((each) => each.drill && isLive(each.phase));
  return (
    <>
      <p>
        {scope === 'terminals' ? `${BY_VOICE} ` : again && 'Every unit goes back on paper, with the same cards. '}
        {planned ? 'This sends advance notice to' : 'This sounds the tone on every console, and pages'} {paged}.
        {drill && ' Every message says DRILL.'}
      </p>
      {drilling && !drill && !planned && <Notice tone="warn">This is real. Every console leaves the drill.</Notice>}
      {starting && !planned && !again && (
        <Notice>This starts planned downtime {starting.number}, so that its open cards stay on the board.</Notice>
      )}
      {!online.value && (
        <Notice tone="warn">
          This console is offline. You can work here at once, but nobody is told until it reconnects. Call people from
          the phone tree.
        </Notice>
      )}
      {pagesNotSent.value && <Notice tone="warn">This server sends no pages. Call people from the phone tree.</Notice>}
    </>
  );
}

function DeclareDialog({ preset, done }: { preset: Preset; done(): void }): JSX.Element {
  const { planned, again } = preset;
  const [scope, setScope] = useState(preset.scope ?? 'cad');
  const [drill, setDrill] = useState(preset.drill ?? false);
  const [reason, setReason] = useState('');
  const [lastRunNumber, setLastRunNumber] = useState('');
  const [start, setStart] = useState(momentOf());
  const [end, setEnd] = useState(momentOf());
  const [to] = useState(current.peek());
  const submit = (): Promise<Sent> => {
    const given = {
      reason: reason.trim() || undefined,
      lastRunNumber: (scope !== 'terminals' && lastRunNumber.trim()) || undefined,
    };
    if (again) return send({ type: 'ReportCadFailedAgain', scope, ...given }, { to, quiet: true });
    const plannedStart = instantOf(start, 'plannedStart');
    const plannedEnd = instantOf(end, 'plannedEnd', plannedStart);
    return declare(
      { kind: planned ? 'planned' : 'unplanned', scope, drill, plannedStart, plannedEnd, ...given },
      { quiet: true },
    );
  };
  const chosen = { planned, scope, drill, again };
  return (
    <FormDialog
      {...{ submit, done }}
      title={titleOf(chosen)}
      action={planned ? 'Send advance notice' : drill ? 'Sound the drill' : 'Declare and page'}
      danger={!planned && !drill}
      fields={['reason', 'lastRunNumber', 'plannedStart', 'plannedEnd']}
    >
      {(errorOf) => (
        <>
          <Consequences {...chosen} />
          <p class="muted">
            Everything below is optional, and can be added later.
            {planned && ' A time with no date is the next one to come.'}
          </p>
          {planned ? (
            <>
              <MomentField label="Start" value={start} onChange={setStart} error={errorOf('plannedStart')} />
              <MomentField label="End" value={end} onChange={setEnd} error={errorOf('plannedEnd')} />
            </>
          ) : (
            scope !== 'terminals' && (
              <TextField
                label="Last run number that CAD used"
                value={lastRunNumber}
                onChange={setLastRunNumber}
                error={errorOf('lastRunNumber')}
                maxLength={40}
              />
            )
          )}
          <TextField label="Cause" value={reason} onChange={setReason} error={errorOf('reason')} maxLength={500} />
          <Checkbox
            label="Total failure: power, computers and E-911"
            checked={scope === 'total'}
            onChange={(on) => setScope(on ? 'total' : 'cad')}
          />
          <Checkbox
            label="Mobile terminals only: CAD works at the desk"
            checked={scope === 'terminals'}
            onChange={(on) => setScope(on ? 'terminals' : 'cad')}
          />
          {planned && <Checkbox label="This is a drill" checked={drill} onChange={setDrill} />}
        </>
      )}
    </FormDialog>
  );
}

export const askToDeclare = (preset: Preset = {}): Promise<unknown> =>
  showDialog((done) => <DeclareDialog preset={preset} done={done} />);

/** The whole screen while nothing is open. */
export function DeclarePanel(): JSX.Element {
  return (
    <Panel title="Has CAD failed?" class="declare">
      <Button kind="danger" size="large" onClick={() => askToDeclare()}>
        Declare CAD down
      </Button>
      <p class="muted">
        You confirm on the next step. Nothing needs to be filled in, and a false alarm can be canceled.
      </p>
      <div class="declare-others">
        <Button onClick={() => askToDeclare({ scope: 'total' })}>Total failure</Button>
        <span>Power, all computers and E-911 are out.</span>
        <Button onClick={() => askToDeclare({ scope: 'terminals' })}>Terminals only</Button>
        <span>CAD works at the desk, but cannot reach the mobile terminals.</span>
        <Button onClick={() => askToDeclare({ planned: true })}>Plan a downtime</Button>
        <span>Send advance notice now, and start it later.</span>
        <Button onClick={() => askToDeclare({ drill: true })}>Start a drill</Button>
        <span>Every screen and message says DRILL.</span>
      </div>
    </Panel>
  );
}

/** Whatever else is open, a real outage is still two clicks away. */
export function DeclareBar(): JSX.Element {
  const drilling = state.value !== undefined && isLive(state.value.phase);
  return (
    <div class="row">
      <Button
        kind="danger"
        size={drilling || state.value?.phase === 'planned' ? undefined : 'large'}
        onClick={() => askToDeclare()}
      >
        {drilling ? 'Declare a real outage' : 'Declare CAD down'}
      </Button>
      {!drilling && (
        <>
          <Button onClick={() => askToDeclare({ planned: true })}>Plan a downtime</Button>
          <Button onClick={() => askToDeclare({ drill: true })}>Start a drill</Button>
        </>
      )}
    </div>
  );
}
