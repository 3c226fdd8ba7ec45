import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import { POSITION_WORDS, type Position, type Posting } from '../../functions/domain/command-post/state.ts';
import { counted } from '../../functions/domain/counting.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { terminalsOnly, terminalsThroughout } from '../../functions/domain/lifecycle/scope.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { onDutyUnits, unanswered } from '../../functions/domain/units/state.ts';
import { joined } from '../downtime/labels.ts';
import { agency, dayAndTime, may } from '../session/session.ts';
import { current, send } from '../sync/index.ts';
import { askText, Button, Panel, SelectField, showDialog, TextField } from '../ui/index.ts';
import { FormDialog } from './form-dialog.tsx';
import { Line } from './line.tsx';

type Props = { state: State };

const POSITIONS = Object.keys(POSITION_WORDS) as Position[];
const PLACES: Partial<Record<Position, string>> = {
  hospital: 'Hospital',
  partnerCentre: 'Center',
  backupCentre: 'Center',
};

const people = (): string[] => agency.peek()?.people.map(({ name }) => name) ?? [];

function FillDialog({ initial, done }: { initial: Position; done(): void }): JSX.Element {
  const [to] = useState(current.peek());
  const [position, setPosition] = useState(initial);
  const [name, setName] = useState('');
  const [detail, setDetail] = useState('');
  const detailLabel = position === 'dispatchGroup' ? 'Checked in with floor supervisor' : PLACES[position];
  const submit = (): ReturnType<typeof send> => {
    const given = (detailLabel && detail.trim()) || undefined;
    const details = position === 'dispatchGroup' ? { checkedInWith: given } : { place: given };
    return send({ type: 'FillPosition', position, name, ...details }, { to, quiet: true });
  };
  const options = POSITIONS.map((value) => ({ value, label: POSITION_WORDS[value] }));
  const hospitals = position === 'hospital' ? agency.value?.hospitals.map(({ name }) => name) : undefined;
  return (
    <FormDialog title="Fill a position" action="Save" fields={['name']} {...{ submit, done }}>
      {(errorOf) => (
        <>
          <SelectField<Position> label="Position" value={position} options={options} onChange={setPosition} />
          <TextField
            label="Name"
            value={name}
            onChange={setName}
            suggestions={people()}
            error={errorOf('name')}
            autofocus
          />
          {detailLabel && (
            <TextField
              label={`${detailLabel} (optional)`}
              value={detail}
              onChange={setDetail}
              suggestions={hospitals}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}

const fillPosition = (initial: Position): Promise<unknown> =>
  showDialog((done) => <FillDialog initial={initial} done={done} />);

function Holder({ posting: { position, name, place, checkedInWith, since } }: { posting: Posting }): JSX.Element {
  return (
    <div class="holder">
      <span class="grow">
        <strong>{name}</strong>{' '}
        <span class="muted small">
          {joined([place, checkedInWith && `checked in with ${checkedInWith}`, dayAndTime(since)], ', ')}
        </span>
      </span>
      {may(SUPERVISORS) && (
        <Button
          kind="quiet"
          size="small"
          aria-label={`Release ${name}: ${POSITION_WORDS[position]}`}
          onClick={() => send({ type: 'VacatePosition', position, name })}
        >
          Release
        </Button>
      )}
    </div>
  );
}

/** The positions that the procedure wants filled now. The others are listed once someone holds them. */
function wanted(state: State): Position[] {
  const { phase, downtime, matrixHolder } = state;
  if (phase !== 'down' && phase !== 'planned') return terminalsThroughout(state) ? [] : ['backEntry'];
  return [
    ...(downtime.scope === 'total' ? (['partnerCentre'] as const) : []),
    ...(matrixHolder?.handedOver ? [] : (['responseGroup'] as const)),
    ...(terminalsOnly(state) ? [] : (['runner'] as const)),
    'dispatchGroup',
    'hospital',
  ];
}

async function nameTacChannel({ setup, tacChannel }: State): Promise<void> {
  const to = current.peek();
  const suggestions = setup.channels.map(({ name }) => name);
  const initial = tacChannel ?? setup.channels.find(({ tactical }) => tactical)?.name;
  const channel = await askText({
    title: 'Name the TAC channel',
    label: 'Channel',
    action: 'Save',
    initial,
    suggestions,
  });
  if (channel) await send({ type: 'NameTacChannel', channel }, { to });
}

function rollCallWords(state: State): string {
  if (state.rollCalls.length === 0) return 'Roll call has not started.';
  const { length } = onDutyUnits(state);
  return `${length - unanswered(state).length} of ${length} units have answered roll call.`;
}

async function handOver(state: State): Promise<void> {
  const log = current.peek();
  const { matrixHolder: holder, positions } = state;
  const release = holder && !holder.handedOver && `${holder.name} is released to street operations.`;
  const to = await askText({
    title: 'Hand over the matrix',
    detail: joined([rollCallWords(state), release], ' '),
    label: 'Who takes it, and leads the Dispatch Group',
    action: 'Hand over',
    initial: holder?.handedOver ? '' : positions.find(({ position }) => position === 'dispatchGroup')?.name,
    suggestions: people(),
  });
  if (to) await send({ type: 'HandOverMatrix', to }, { to: log });
}

function Matrix({ state }: Props): JSX.Element {
  const { tacChannel, matrixHolder: holder } = state;
  return (
    <>
      <Line
        label="TAC channel"
        action={{ verb: tacChannel ? 'Change' : 'Name', due: !tacChannel, run: () => nameTacChannel(state) }}
      >
        {tacChannel && <strong>{tacChannel}</strong>}
      </Line>
      <Line label="Matrix held by" action={{ verb: 'Hand over', due: !holder?.handedOver, run: () => handOver(state) }}>
        {holder && (
          <>
            <strong>{holder.name}</strong> <span class="muted small">{dayAndTime(holder.since)}</span>
          </>
        )}
      </Line>
      <Line label="Lineup">
        {counted(onDutyUnits(state).length, 'unit')} on duty. <a href="/import?kind=lineup">Import today's</a>
      </Line>
      <Line
        label="Roll call"
        action={
          state.rollCalls.length === 0 && {
            verb: 'Start',
            due: true,
            anyone: true,
            run: () => send({ type: 'StartRollCall' }),
          }
        }
      >
        <a href="/dispatch">{rollCallWords(state)}</a>
      </Line>
    </>
  );
}

/** K1, K2, K4, D5 and D6. */
export function PositionsPanel({ state }: Props): JSX.Element | null {
  const staffed = isLive(state.phase) || state.phase === 'planned';
  if (!staffed && state.backEntryCardIds.size === 0) return null;
  const due = wanted(state);
  const held = POSITIONS.filter((position) => state.positions.some((each) => each.position === position));
  const another = staffed && may(SUPERVISORS) && (
    <Button size="small" onClick={() => fillPosition('hospital')}>
      Add someone
    </Button>
  );
  return (
    <Panel title="Who is doing what" class="at-positions" actions={another} flush>
      <dl class="lines">
        {POSITIONS.filter((position) => due.includes(position) || held.includes(position)).map((position) => {
          const holders = state.positions.filter((each) => each.position === position);
          const action = holders.length === 0 && {
            verb: 'Name',
            due: position !== 'hospital',
            run: () => fillPosition(position),
          };
          return (
            <Line key={position} label={POSITION_WORDS[position]} action={action}>
              {holders.length > 0 && holders.map((posting) => <Holder key={posting.name} posting={posting} />)}
            </Line>
          );
        })}
        {staffed && <Matrix state={state} />}
      </dl>
    </Panel>
  );
}
