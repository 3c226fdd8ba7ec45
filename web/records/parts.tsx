import type { JSX } from 'preact';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { PHASE_WORDS } from '../../functions/domain/lifecycle/phase.ts';
import { localDateTime } from '../../functions/domain/time.ts';
import { ErrorState, Field } from '../ui/index.ts';
import type { Task } from './use-task.ts';
import './records.css';

export function downtimeOption({ id, drill, declaredAt, zone, phase }: Summary): { value: string; label: string } {
  return {
    value: id,
    label: `${drill ? 'Drill' : 'Downtime'} of ${localDateTime(declaredAt, zone).slice(0, 16)}, ${PHASE_WORDS[phase]}`,
  };
}

interface FileFieldProps {
  label: string;
  hint: string;
  accept: string;
  disabled: boolean;
  onChange(file: File | undefined): void;
}

export function FileField({ label, hint, accept, disabled, onChange }: FileFieldProps): JSX.Element {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <input
          {...control}
          {...{ accept, disabled }}
          type="file"
          class="records-file"
          // Choosing the same file again, once it has been fixed, must count as a change.
          onClick={(event) => {
            event.currentTarget.value = '';
            onChange(undefined);
          }}
          onChange={(event) => onChange(event.currentTarget.files?.[0])}
        />
      )}
    </Field>
  );
}

export function TaskStatus({ task, doing }: { task: Task; doing: string }): JSX.Element | null {
  if (task.problem) return <ErrorState problem={task.problem} />;
  if (!task.busy) return null;
  return (
    <p class="row" role="status">
      {task.progress === undefined ? (
        <progress aria-label={doing} />
      ) : (
        <progress aria-label={doing} value={task.progress} />
      )}
      {doing}…
    </p>
  );
}

export const ROWS_SHOWN = 200;

export function MoreRows({ total }: { total: number }): JSX.Element | null {
  return total > ROWS_SHOWN ? <p class="muted">And {(total - ROWS_SHOWN).toLocaleString('en')} more.</p> : null;
}
