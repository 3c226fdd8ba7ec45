import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { TextFieldProps } from '../ui/fields.tsx';
import { Checkbox, Field, SelectField, TextField } from '../ui/index.ts';
import { edit, useError, useValue } from './draft.ts';
import { fieldName, type Path } from './json.ts';

/** An input that is bound to one field of the draft, and shows what the API said of that field. */
export interface Bound {
  path: Path;
  label: string;
  hint?: string;
  hideLabel?: boolean;
}

type TextProps = Bound & Pick<TextFieldProps, 'type' | 'rows' | 'placeholder' | 'suggestions'>;

export function Text({ path, ...rest }: TextProps): JSX.Element {
  const emptied = typeof path.at(-1) === 'number' ? '' : undefined;
  return (
    <TextField
      {...rest}
      name={fieldName(path)}
      value={useValue<string>(path)}
      error={useError(path)}
      onChange={(text) => edit(path, text || emptied)}
    />
  );
}

/** Text that stands for a value in another form. It stays as typed for as long as it still means that value. */
function useTyped<Value>(
  path: Path,
  read: (text: string) => Value,
  write: (value: Value | undefined) => string,
): [string, (text: string) => void] {
  const value = useValue<Value>(path);
  const [typed, setTyped] = useState<string>();
  const onChange = (text: string): void => {
    setTyped(text);
    edit(path, read(text));
  };
  return [typed !== undefined && write(read(typed)) === write(value) ? typed : write(value), onChange];
}

/** What is no number is sent as typed, for the API to refuse at this field. */
function useNumber(path: Path, unit: number): { value: string; onChange(text: string): void; error?: string } {
  const read = (text: string): number | string | undefined => {
    if (text.trim() === '') return undefined;
    return Number.isFinite(Number(text)) ? Number((Number(text) * unit).toPrecision(12)) : text;
  };
  const [value, onChange] = useTyped(path, read, (held) =>
    String(typeof held === 'number' ? held / unit : (held ?? '')),
  );
  return { value, onChange, error: useError(path) };
}

export function Amount({ path, ...rest }: Bound & { placeholder?: string }): JSX.Element {
  return <TextField {...rest} name={fieldName(path)} {...useNumber(path, 1)} />;
}

const UNITS = [
  ['seconds', 1],
  ['minutes', 60],
  ['hours', 3600],
  ['days', 86_400],
] as const;

/** Stored in seconds, and shown in the largest unit that divides it. */
export function Duration({ path, ...rest }: Bound): JSX.Element {
  const seconds = useValue<number>(path) ?? 60;
  const [chosen, setChosen] = useState<number>();
  const unit = chosen ?? UNITS.findLast(([, size]) => seconds > 0 && seconds % size === 0)?.[1] ?? 1;
  const { value, onChange, error } = useNumber(path, unit);
  const changeUnit = (size: number): void => {
    setChosen(size);
    if (value.trim() && Number.isFinite(Number(value))) edit(path, Number(value) * size);
  };
  return (
    <Field {...rest} error={error}>
      {(control) => (
        <div class="admin-duration">
          <input
            {...control}
            name={fieldName(path)}
            inputMode="decimal"
            autocomplete="off"
            value={value}
            onInput={(event) => {
              setChosen(unit);
              onChange(event.currentTarget.value);
            }}
          />
          <select
            aria-label={`Unit of ${rest.label}`}
            value={unit}
            onChange={(event) => changeUnit(Number(event.currentTarget.value))}
          >
            {UNITS.map(([name, size]) => (
              <option key={name} value={size}>
                {name}
              </option>
            ))}
          </select>
        </div>
      )}
    </Field>
  );
}

/** A short list of words, typed with commas between them. */
export function Words({ path, ...rest }: Bound): JSX.Element {
  const read = (text: string): string[] => text.split(',').flatMap((word) => word.trim() || []);
  const [value, onChange] = useTyped(path, read, (words = []) => words.join(', '));
  return (
    <TextField {...rest} {...{ value, onChange }} name={fieldName(path)} error={useError(path, { inside: true })} />
  );
}

export function Choice({ path, options, ...rest }: Bound & { options: Record<string, string> }): JSX.Element {
  return (
    <SelectField
      {...rest}
      name={fieldName(path)}
      options={Object.entries(options).map(([value, label]) => ({ value, label }))}
      value={useValue<string>(path)}
      error={useError(path)}
      onChange={(value) => edit(path, value)}
    />
  );
}

const labelOf = ({ label, hideLabel }: Bound): JSX.Element | string =>
  hideLabel ? <span class="visually-hidden">{label}</span> : label;

export function Check(props: Bound): JSX.Element {
  const { path } = props;
  return <Checkbox label={labelOf(props)} checked={useValue<boolean>(path)} onChange={(on) => edit(path, on)} />;
}

/** Whether a list holds one value. */
export function Member(props: Bound & { value: string }): JSX.Element {
  const { path, value } = props;
  const list = useValue<string[]>(path) ?? [];
  const toggle = (on: boolean): void => edit(path, on ? [...list, value] : list.filter((each) => each !== value));
  return <Checkbox label={labelOf(props)} checked={list.includes(value)} onChange={toggle} />;
}
