import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ADMINS, SUPERVISORS } from '../../functions/domain/access/roles.ts';
import type { Change, Schedule, Shift } from '../../functions/domain/agency/schedules.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { DAYS_AHEAD, periodWords, weekdayMomentOf } from '../../functions/domain/on-call/gaps.ts';
import { overlaps, shiftsStarting } from '../../functions/domain/on-call/shifts.ts';
import { schedulesOnTree } from '../../functions/domain/on-call/tree.ts';
import { namesOf } from '../../functions/domain/on-call/view.ts';
import { minute } from '../downtime/minute.ts';
import { useAction } from '../readiness/use-action.ts';
import { may } from '../session/session.ts';
import { Badge, Button, confirmAction, Notice, Panel, showDialog, Table } from '../ui/index.ts';
import { ChangeDialog } from './change-dialog.tsx';
import { ImportDialog } from './import-dialog.tsx';
import { save } from './save.ts';

const FIRST_ROWS = 5;

function changeWords({ off, on }: Change, agency: Agency): string {
  const [leaver, cover] = [off, on].map((id) => id && namesOf(agency, [id]));
  if (!cover) return `${leaver} is off, with no cover`;
  return leaver ? `${cover} works for ${leaver}` : `${cover} is on`;
}

export function SchedulePanel({ agency, schedule }: { agency: Agency; schedule: Schedule }): JSX.Element {
  const [rows, setRows] = useState(FIRST_ROWS);
  const [busy, run] = useAction();
  const { zone } = agency;
  const keeper = may([...SUPERVISORS, ...ADMINS]);
  const all = shiftsStarting(schedule, zone, minute.value, Math.min(366, rows * 7));
  // A gap in the next two weeks shows however far down it is.
  const soon = shiftsStarting(schedule, zone, minute.value, DAYS_AHEAD).length;
  const shifts = all.filter(({ personIds }, index) => index < rows || (index < soon && personIds.length === 0));
  const changes = schedule.changes?.filter(({ to }) => to > minute.value) ?? [];

  const row = (shift: Shift & { endless?: boolean }): JSX.Element => {
    const action = shift.personIds.length > 0 ? 'Trade or sick call' : 'Put someone on';
    const from = shift === all[0] ? 'Now' : weekdayMomentOf(shift.from, zone);
    const open = (): unknown => showDialog((done) => <ChangeDialog {...{ agency, schedule, shift, done }} />);
    return (
      <tr key={shift.to}>
        <td class="nowrap">{from}</td>
        <td class="nowrap">{shift.endless ? 'Further notice' : weekdayMomentOf(shift.to, zone)}</td>
        <td>
          {namesOf(agency, shift.personIds) || <Badge tone="danger">Nobody</Badge>}{' '}
          {changes.some((each) => overlaps(each, shift) && (!each.on || shift.personIds.includes(each.on))) && (
            <Badge tone="info">Changed</Badge>
          )}
        </td>
        <td>
          {keeper && (
            <Button size="small" aria-label={`${action}: ${schedule.title}, ${from}`} onClick={open}>
              {action}
            </Button>
          )}
        </td>
      </tr>
    );
  };

  const takeBack = async (change: Change): Promise<void> => {
    const paidBack = changes.some(({ id }) => id === `${change.id}.return`) ? ' Its return shift goes too.' : '';
    const detail = `${changeWords(change, agency)}, ${periodWords(change, zone)}.${paidBack}`;
    if (await confirmAction('Take this change back?', detail, 'Take back'))
      await run(() => save(schedule, 'DELETE', `changes/${change.id}`));
  };
  const importing = (): unknown => showDialog((done) => <ImportDialog {...{ agency, schedule, done }} />);

  return (
    <Panel title={schedule.title} actions={keeper && <Button onClick={importing}>Import shifts</Button>}>
      {!schedulesOnTree(agency).includes(schedule) && (
        <Notice tone="warn">No tier of the tree names this schedule, so it pages nobody.</Notice>
      )}
      <Table head={['From', 'Until', 'On duty', '']}>{shifts.map(row)}</Table>
      {all.length > rows && (
        <div>
          <Button kind="quiet" size="small" onClick={() => setRows(rows * 3)}>
            Show later shifts
          </Button>
        </div>
      )}
      {changes.length > 0 && <h3>Trades and sick calls</h3>}
      {changes.map((change) => (
        <div key={change.id} class="row">
          <span class="grow">
            {changeWords(change, agency)}, {periodWords(change, zone)}.{' '}
            {change.by && <span class="muted">Entered by {change.by}.</span>}
          </span>
          {keeper && (
            <Button size="small" disabled={busy} onClick={() => takeBack(change)}>
              Take back
            </Button>
          )}
        </div>
      ))}
    </Panel>
  );
}
