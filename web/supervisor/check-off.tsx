import type { JSX } from 'preact';
import type { Instant } from '../../functions/domain/values.ts';
import { dayAndTime } from '../session/session.ts';
import { Checkbox, classes } from '../ui/index.ts';

interface Props {
  label: string;
  done?: { at: Instant; by: string };
  onChange(done: boolean): void;
}

/** A list item to check off, which then says who did so and when. */
export function CheckOff({ label, done, onChange }: Props): JSX.Element {
  return (
    <li class={classes('check-off', done && 'done')}>
      <Checkbox label={label} checked={done !== undefined} onChange={onChange} />
      {done && (
        <span class="muted small">
          {dayAndTime(done.at)} {done.by}
        </span>
      )}
    </li>
  );
}
