import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { Unreadable } from '../../../functions/domain/unreadable.ts';
import type { Instant } from '../../../functions/domain/values.ts';
import type { DowntimeLog, Sent } from '../../sync/index.ts';
import { Checkbox, capitalized, classes, SelectField, TextField } from '../../ui/index.ts';
import { desk } from '../desk.ts';
import { inTurn } from '../send-entry.ts';
import type { Spec, Value } from './specs.ts';
import { keyOf, setTyped, settle, textOf, typing, valueIn } from './typing.ts';

interface LiveFieldProps {
  cardId: string;
  /** Tells this field from the same one of another unit on the card. */
  part?: string;
  spec: Spec;
  value: Value;
  /** The day that a bare time belongs to. */
  near: Instant;
  placeholder?: string;
  save(value: Value, seen: Value, to: DowntimeLog): Promise<Sent>;
}

async function commit(
  key: string,
  { cardId, spec, value, near, save }: LiveFieldProps,
  to: DowntimeLog,
): Promise<void> {
  const typed = typing.peek()[key];
  // A new call's fields wait to be saved together.
  if (!typed || !to.state.peek()?.cards.has(cardId)) return;
  const fail = (error: string): void => {
    if (typing.peek()[key]?.text === typed.text) setTyped(key, { ...typed, error });
  };
  // A time is shown without its seconds, which retyping it must not lose.
  if (typed.text === textOf(spec, typed.seen, near)) return settle(key, typed.text, value);
  try {
    const parsed = valueIn(spec, typed.text, near);
    const sent = await save(parsed, typed.seen, to);
    if (sent.problem) fail(capitalized(sent.problem.errors?.[0]?.message ?? sent.problem.detail));
    else settle(key, typed.text, sent.ok ? parsed : value);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    fail(error.message);
  }
}

/** A field of a card. It follows the log until someone types in it, and saves when they leave it. */
export function LiveField(props: LiveFieldProps): JSX.Element {
  const { cardId, part = '', spec, value, near, placeholder } = props;
  const key = keyOf(cardId, part + spec.name);
  const typed = useComputed(() => typing.value[key]).value;
  const box = useRef<HTMLDivElement>(null);
  const latest = useRef({ props, log: desk.peek() });
  latest.current = { props, log: desk.peek() };
  const save = (): void => {
    if (typing.peek()[key]) void inTurn(() => commit(key, latest.current.props, latest.current.log));
  };
  const isSaved = desk.peek().state.peek()?.cards.has(cardId);
  // Whatever a reload or a new call left unsaved goes now, and so does what is left when the card is put away.
  useLayoutEffect(() => {
    if (isSaved && !box.current?.contains(document.activeElement)) save();
  }, [isSaved]);
  useLayoutEffect(() => save, []);

  const text = typed?.text ?? textOf(spec, value, near);
  const type = (next: string): void =>
    setTyped(key, { text: next, seen: (typing.peek()[key] ?? { seen: latest.current.props.value }).seen });
  const pick = (next: string): void => {
    type(next);
    save();
  };
  const { label, name, kind, options, known, suggestions = known?.map((each) => each.value) } = spec;
  const shared = { label, name: part + name, error: typed?.error, value: text };
  const choices = options?.map(([each, words]) => ({ value: String(each), label: words }));
  const unlisted = text && !choices?.some((each) => each.value === text) ? [{ value: text, label: text }] : [];
  // A card has some fifty fields, and most changes to the board touch none of them.
  return useMemo(
    () => (
      <div ref={box} class={classes(`span-${spec.width}`, kind)}>
        {kind === 'checkbox' ? (
          <Checkbox label={label} checked={text !== ''} onChange={(checked) => pick(checked ? 'true' : '')} />
        ) : choices ? (
          <SelectField {...shared} options={[{ value: '', label: '' }, ...choices, ...unlisted]} onChange={pick} />
        ) : (
          <TextField
            {...{ ...shared, suggestions, placeholder }}
            rows={kind === 'long' ? 1 : undefined}
            onChange={type}
            onBlur={save}
          />
        )}
      </div>
    ),
    [text, typed?.error, placeholder, JSON.stringify(spec)],
  );
}
