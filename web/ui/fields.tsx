import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { Problem } from '../../functions/domain/problem.ts';
import { classes } from './button.tsx';

interface Labeled {
  label: string;
  hint?: string;
  error?: string;
  /** Keeps the label for screen readers only, as in a table cell. */
  hideLabel?: boolean;
  class?: string;
}

interface ControlProps {
  id: string;
  'aria-invalid'?: true;
  'aria-describedby'?: string;
}

/** A label, hint and error around any control. Spread what the child is given onto the control. */
export function Field(props: Labeled & { children: (control: ControlProps) => ComponentChildren }): JSX.Element {
  const { label, hint, error, hideLabel, children } = props;
  const id = useId();
  const note = error ?? hint;
  return (
    <div class={classes('field', props.class)}>
      <label for={id} class={classes(hideLabel && 'visually-hidden')}>
        {label}
      </label>
      {children({ id, 'aria-invalid': error ? true : undefined, 'aria-describedby': note ? `${id}-note` : undefined })}
      {note && (
        <span id={`${id}-note`} class={error ? 'field-error' : 'field-hint'} role={error ? 'alert' : undefined}>
          {note}
        </span>
      )}
    </div>
  );
}

export interface TextFieldProps extends Labeled {
  value: string | undefined;
  /** Called at each keystroke. */
  onChange(value: string): void;
  onBlur?(): void;
  type?: 'text' | 'number' | 'email' | 'tel' | 'date' | 'search';
  /** Makes it a text area. */
  rows?: number;
  suggestions?: readonly string[];
  name?: string;
  placeholder?: string;
  maxLength?: number;
  required?: boolean;
  disabled?: boolean;
  autofocus?: boolean;
}

export function TextField(props: TextFieldProps): JSX.Element {
  const { value = '', onChange, onBlur, type = 'text', rows, suggestions } = props;
  const { name, placeholder, maxLength, required, disabled, autofocus } = props;
  const shared = {
    ...{ value, name, placeholder, maxLength, required, disabled, autofocus, onBlur },
    // The browser must neither remember patients' details nor send them off to be spell-checked.
    autocomplete: 'off',
    spellcheck: false,
    onInput: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
  return (
    <Field {...props}>
      {(control) =>
        rows ? (
          <textarea {...control} {...shared} rows={rows} />
        ) : (
          <>
            <input {...control} {...shared} type={type as 'text'} list={suggestions && `${control.id}-list`} />
            {suggestions && (
              <datalist id={`${control.id}-list`}>
                {suggestions.map((each) => (
                  <option key={each} value={each} />
                ))}
              </datalist>
            )}
          </>
        )
      }
    </Field>
  );
}

export interface SelectFieldProps<Value extends string> extends Labeled {
  value: Value | undefined;
  options: readonly { value: Value; label: string }[];
  onChange(value: Value): void;
  name?: string;
  disabled?: boolean;
}

export function SelectField<Value extends string>(props: SelectFieldProps<Value>): JSX.Element {
  const { value = '', options, onChange, name, disabled } = props;
  return (
    <Field {...props}>
      {(control) => (
        <select
          {...control}
          {...{ value, name, disabled }}
          onChange={(event) => onChange(event.currentTarget.value as Value)}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckboxProps {
  label: ComponentChildren;
  checked: boolean | undefined;
  onChange(checked: boolean): void;
  disabled?: boolean;
  class?: string;
}

export function Checkbox({ label, checked = false, onChange, disabled, class: extra }: CheckboxProps): JSX.Element {
  return (
    <label class={classes('check', extra)}>
      <input type="checkbox" {...{ checked, disabled }} onChange={(event) => onChange(event.currentTarget.checked)} />
      <span>{label}</span>
    </label>
  );
}

/** What a problem says about one field, for a field's `error`. */
export const errorFor = (problem: Problem | undefined, field: string): string | undefined =>
  problem?.errors?.find((each) => each.field === field)?.message;
