import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Period } from '../../functions/domain/board/shift-summary.ts';
import { invalidField, type Problem } from '../../functions/domain/problem.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { instantOf, MomentField, momentOf } from '../downtime/moment-field.tsx';
import { problemOf } from '../session/api.ts';
import { Button, capitalized, errorFor } from '../ui/index.ts';

interface Props {
  period: Period;
  /** From the first thing in the downtime to the last. */
  whole: Period;
  onChange(period?: Period): void;
}

const SHIFT_HOURS = [8, 12, 24];

export function PeriodForm({ period, whole, onChange }: Props): JSX.Element {
  const [typed, setTyped] = useState<Partial<Record<keyof Period, ReturnType<typeof momentOf>>>>({});
  const [problem, setProblem] = useState<Problem>();
  const moments = { from: momentOf(period.from), to: momentOf(period.to), ...typed };
  const choose = (chosen?: Period): void => {
    setTyped({});
    setProblem(undefined);
    onChange(chosen);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    try {
      const from = instantOf(moments.from, 'from', whole.from) ?? whole.from;
      const to = instantOf(moments.to, 'to', from) ?? whole.to;
      if (to <= from) throw invalidField('to', 'must be after the start');
      choose({ from, to });
    } catch (error) {
      setProblem(problemOf(error));
    }
  };
  const field = (name: keyof Period): JSX.Element => (
    <MomentField
      label={capitalized(name)}
      value={moments[name]}
      onChange={(moment) => setTyped({ ...typed, [name]: moment })}
      error={errorFor(problem, name)}
    />
  );
  return (
    <>
      <form class="row end print-period" onSubmit={submit}>
        {field('from')}
        {field('to')}
        <Button type="submit">Show this period</Button>
      </form>
      <div class="row">
        {SHIFT_HOURS.map((hours) => (
          <Button
            key={hours}
            size="small"
            onClick={() => choose({ from: addSeconds(whole.to, -hours * 3600), to: whole.to })}
          >
            Last {hours} hours
          </Button>
        ))}
        <Button size="small" onClick={() => choose()}>
          Whole downtime
        </Button>
      </div>
    </>
  );
}
