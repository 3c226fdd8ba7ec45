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

const TYPING_PAUSE_MS = 700;

function Choices<Value>(props: {
  title: string;
  detail: ComponentChildren;
  options: readonly Option<Value>[];
  done(value?: Value): void;
}): JSX.Element {
  const { title, detail, options, done } = props;
  const typedAt = useRef(Number.NEGATIVE_INFINITY);
  // Someone who has not looked up is already typing the next line. That must not answer the question.
  const pick = (event: KeyboardEvent): void => {
    const dialog = (event.target as HTMLElement).closest('dialog');
    const ranOn = event.timeStamp - typedAt.current < TYPING_PAUSE_MS;
    if (event.key.length > 1 || event.ctrlKey || event.metaKey || (event.key === ' ' && !ranOn)) return;
    event.preventDefault();
    typedAt.current = event.timeStamp;
    const index = Number(event.key) - 1;
    const button = !ranOn && options[index] && dialog?.querySelectorAll<HTMLElement>('.dialog-actions > *')[index];
    (button || dialog?.querySelector<HTMLElement>('.question'))?.focus();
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
    // biome-ignore lint/a11y/noStaticElementInteractions: the number keys are a shortcut to the buttons inside
    <div onKeyDown={pick}>
      <Dialog title={title} onClose={() => done()} actions={buttons}>
        <div class="question" tabIndex={-1} autofocus>
          {detail}
        </div>
        <p class="muted small">Click, or press a number and then Enter.</p>
      </Dialog>
    </div>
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
