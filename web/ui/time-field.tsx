import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Instant } from '../../functions/domain/values.ts';
import { exactNow } from '../session/clock.ts';
import { zone } from '../session/session.ts';
import { TextField, type TextFieldProps } from './fields.tsx';
import { parseTypedTime, TIME_HINT, typedForm } from './typed-time.ts';

interface TimeFieldProps extends Omit<TextFieldProps, 'value' | 'onChange' | 'onBlur'> {
  value: Instant | undefined;
  /** Called at each keystroke. `valid` is false while the text is neither a time nor empty. */
  onChange(value: Instant | undefined, valid: boolean): void;
  /** A bare time is the one nearest to this. Now, if left out. */
  near?: Instant;
}

/** A time in the agency's zone. The browser's own time input would follow the machine's zone and 12-hour setting. */
export function TimeField({ value, onChange, near = exactNow(), ...rest }: TimeFieldProps): JSX.Element {
  const [typed, setTyped] = useState<{ text: string; left?: boolean }>();
  const read = (text: string): Instant | undefined => parseTypedTime(text, zone.value, near);
  const isValid = (text: string): boolean => text.trim() === '' || read(text) !== undefined;
  return (
    <TextField
      placeholder="HHMM"
      {...rest}
      value={typed?.text ?? (value && typedForm(value, zone.value, near))}
      error={typed?.left ? TIME_HINT : rest.error}
      onChange={(text) => {
        setTyped({ text });
        onChange(read(text), isValid(text));
      }}
      onBlur={() => setTyped(typed && !isValid(typed.text) ? { ...typed, left: true } : undefined)}
    />
  );
}
