import { signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Button, type ButtonProps, classes } from './button.tsx';
import { TextField } from './fields.tsx';

interface DialogProps {
  title: string;
  onClose(): void;
  /** Called on Enter, or by a button of type `submit`. */
  onSubmit?(): void;
  actions?: ComponentChildren;
  closeLabel?: string;
  wide?: boolean;
  children?: ComponentChildren;
}

/** Modal for as long as it is rendered. It has its own button to close it, and gives the focus back. */
export function Dialog(props: DialogProps): JSX.Element {
  const { title, onClose, onSubmit, actions, closeLabel = actions ? 'Cancel' : 'Close', wide, children } = props;
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={ref} class={classes('dialog', wide && 'wide')} aria-labelledby={id} onCancel={onClose}>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <h2 id={id}>{title}</h2>
        {children}
        <div class="dialog-actions">
          {actions}
          <Button onClick={onClose}>{closeLabel}</Button>
        </div>
      </form>
    </dialog>
  );
}

const asked = signal<readonly JSX.Element[]>([]);
let askedSoFar = 0;

/** Shows a dialog until it calls `done`. */
export function showDialog<Answer>(
  draw: (done: (answer?: Answer) => void) => JSX.Element,
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    askedSoFar += 1;
    const element = (
      <div key={askedSoFar}>
        {draw((answer) => {
          asked.value = asked.value.filter((each) => each !== element);
          resolve(answer);
        })}
      </div>
    );
    asked.value = [...asked.value, element];
  });
}

export const Dialogs = (): JSX.Element => <div>{asked.value}</div>;

interface Option<Value> {
  label: string;
  value: Value;
  kind?: ButtonProps['kind'];
}

function Choices<Value>(props: {
  title: string;
  detail: ComponentChildren;
  options: readonly Option<Value>[];
  done(value?: Value): void;
}): JSX.Element {
  const { title, detail, options, done } = props;
  const pick = (event: KeyboardEvent): void => {
    const option = options[Number(event.key) - 1];
    if (!option) return;
    event.preventDefault();
    done(option.value);
  };
  const buttons = options.map(({ label, value, kind }, index) => (
    <Button key={label} kind={kind} onClick={() => done(value)}>
      <span aria-hidden="true">
        <kbd>{index + 1}</kbd>
      </span>
      {label}
    </Button>
  ));
  // The focus starts on the question, so that a second Enter cannot answer it unread.
  return (
    <Dialog title={title} onClose={() => done()} actions={buttons}>
      {/* biome-ignore lint/a11y: the number keys are a shortcut to the buttons below */}
      <div class="question" tabIndex={-1} autofocus onKeyDown={pick}>
        {detail}
      </div>
    </Dialog>
  );
}

/** Resolves to the chosen value, or to undefined if the user backs out. */
export const choose = <Value,>(
  title: string,
  detail: ComponentChildren,
  options: readonly Option<Value>[],
): Promise<Value | undefined> => showDialog<Value>((done) => <Choices {...{ title, detail, options, done }} />);

export async function confirmAction(
  title: string,
  detail: ComponentChildren,
  label: string,
  kind: ButtonProps['kind'] = 'primary',
): Promise<boolean> {
  return (await choose(title, detail, [{ label, value: true, kind }])) ?? false;
}

interface TextQuestion {
  title: string;
  label: string;
  action: string;
  detail?: ComponentChildren;
  initial?: string;
  optional?: boolean;
  suggestions?: readonly string[];
  maxLength?: number;
}

function TextPrompt({ question, done }: { question: TextQuestion; done(text?: string): void }): JSX.Element {
  const { title, label, action, detail, initial = '', optional, suggestions, maxLength = 200 } = question;
  const [value, onChange] = useState(initial);
  const submit = (
    <Button kind="primary" type="submit">
      {action}
    </Button>
  );
  return (
    <Dialog
      title={title}
      onClose={() => done()}
      onSubmit={() => (optional || value.trim()) && done(value.trim())}
      actions={submit}
    >
      {detail && <p>{detail}</p>}
      <TextField {...{ label, value, onChange, suggestions, maxLength }} required={!optional} autofocus />
    </Dialog>
  );
}

/** Asks for one line, such as a reason. Resolves to undefined if the user backs out. */
export const askText = (question: TextQuestion): Promise<string | undefined> =>
  showDialog<string>((done) => <TextPrompt {...{ question, done }} />);
