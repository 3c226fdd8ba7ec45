import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Schedule } from '../../functions/domain/agency/schedules.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { periodWords } from '../../functions/domain/on-call/gaps.ts';
import { daysFrom, type ListedShift, membersOf, shiftsStarting } from '../../functions/domain/on-call/shifts.ts';
import { namesOf } from '../../functions/domain/on-call/view.ts';
import { invalidField } from '../../functions/domain/problem.ts';
import { minute } from '../downtime/minute.ts';
import { instantOf, MomentField, momentOf } from '../downtime/moment-field.tsx';
import { newId } from '../session/ids.ts';
import { FormDialog } from '../supervisor/form-dialog.tsx';
import type { Sent } from '../sync/index.ts';
import { Notice, SelectField } from '../ui/index.ts';
import { save } from './save.ts';

const PAY_BACK_DAYS = 60;

interface Props {
  agency: Agency;
  schedule: Schedule;
  shift: ListedShift;
  done(): void;
}

/** It opens filled in for the whole shift, so that a sick call takes only the name of the cover. */
export function ChangeDialog({ agency, schedule, shift, done }: Props): JSX.Element {
  // One id for the dialog, so that pressing again after a lost answer enters no second change.
  const [id] = useState(newId);
  const [form, setForm] = useState({
    ...{ off: shift.personIds[0] ?? '', on: '', back: '' },
    ...{ from: momentOf(shift.from), to: momentOf(shift.endless ? daysFrom(shift.from, 1).to : shift.to) },
  });
  const set = (change: Partial<typeof form>): void => setForm({ ...form, ...change });
  const members = membersOf(schedule);
  const covers = agency.people
    .filter((person) => !shift.personIds.includes(person.id))
    .sort((a, b) => Number(members.includes(b.id)) - Number(members.includes(a.id)) || a.name.localeCompare(b.name));
  const theirs = shiftsStarting(schedule, agency.zone, minute.value, PAY_BACK_DAYS).filter(
    ({ personIds }) => !!form.off && personIds.includes(form.on),
  );

  async function submit(): Promise<Sent> {
    const from = instantOf(form.from, 'from');
    const to = instantOf(form.to, 'to', from);
    if (!from || !to) throw invalidField(from ? 'to' : 'from', 'is needed');
    const back = theirs.find((each) => each.to === form.back);
    const inReturn = back && { from: back.from, to: back.to };
    await save(schedule, 'POST', 'changes', {
      id,
      from,
      to,
      off: form.off || undefined,
      on: form.on || undefined,
      inReturn,
    });
    return { ok: true, id };
  }

  return (
    <FormDialog title={schedule.title} action="Save" fields={['on', 'from', 'to']} {...{ submit, done }}>
      {(errorOf) => (
        <>
          {shift.personIds.length > 0 && (
            <SelectField
              label="Who is off"
              value={form.off}
              options={[
                ...shift.personIds.map((value) => ({ value, label: namesOf(agency, [value]) })),
                { value: '', label: 'Nobody: add someone to the shift' },
              ]}
              onChange={(off) => set({ off })}
            />
          )}
          <SelectField
            label={form.off ? 'Who works instead' : 'Who works'}
            value={form.on}
            error={errorOf('on')}
            options={[
              { value: '', label: form.off ? 'Nobody yet' : 'Choose…' },
              ...covers.map(({ id: value, name, title }) => ({ value, label: title ? `${name}, ${title}` : name })),
            ]}
            onChange={(on) => set({ on, back: '' })}
          />
          <MomentField label="From" value={form.from} error={errorOf('from')} onChange={(from) => set({ from })} />
          <MomentField label="Until" value={form.to} error={errorOf('to')} onChange={(to) => set({ to })} />
          {theirs.length > 0 && (
            <SelectField
              label={`In return, ${namesOf(agency, [form.off])} works`}
              value={form.back}
              options={[
                { value: '', label: 'No shift' },
                ...theirs.map((each) => ({ value: each.to, label: periodWords(each, agency.zone) })),
              ]}
              onChange={(back) => set({ back })}
            />
          )}
          {form.off && !form.on && shift.personIds.length === 1 && (
            <Notice tone="warn">With no cover, a page goes straight to the alternates, if there are any.</Notice>
          )}
        </>
      )}
    </FormDialog>
  );
}
