import type { JSX } from 'preact';
import type { Instant } from '../../functions/domain/values.ts';
import { exactNow } from '../session/clock.ts';
import { zone } from '../session/session.ts';
import { TextField } from '../ui/index.ts';
import { fromMoment, type Moment, toMoment } from './moment.ts';
import './downtime.css';

export const momentOf = (at?: Instant): Moment => toMoment(at, zone.peek());

/** Throws a refusal that names `field` if what was typed is not a time. */
export const instantOf = (moment: Moment, field: string, after = exactNow()): Instant | undefined =>
  fromMoment(moment, field, zone.peek(), after);

interface Props {
  label: string;
  value: Moment;
  onChange(value: Moment): void;
  error?: string;
}

/** In the agency's zone. The browser's own time field would follow its locale, and perhaps a 12-hour clock. */
export function MomentField({ label, value, onChange, error }: Props): JSX.Element {
  return (
    <div class="moment">
      <TextField
        label={`${label}: date`}
        type="date"
        value={value.date}
        onChange={(date) => onChange({ ...value, date })}
      />
      <TextField
        label={`${label}: time`}
        placeholder="HH:MM"
        value={value.time}
        onChange={(time) => onChange({ ...value, time })}
        error={error}
      />
    </div>
  );
}
