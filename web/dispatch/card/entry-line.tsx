import type { JSX } from 'preact';
import type { Sent } from '../../sync/index.ts';
import { Button, TextField } from '../../ui/index.ts';
import { inTurn } from '../send-entry.ts';
import { keyOf, setTyped, typing } from './typing.ts';

interface EntryLineProps {
  cardId: string;
  /** The first is the one that must be filled in. */
  fields: readonly { name: string; label: string; suggestions?: readonly string[]; short?: boolean }[];
  action: string;
  hideLabels?: boolean;
  submit(values: (string | undefined)[]): Promise<Sent>;
}

/** A line that adds something to a card on Enter. It empties at once, and fills again if that is refused. */
export function EntryLine({ cardId, fields, action, hideLabels, submit }: EntryLineProps): JSX.Element {
  const keys = fields.map(({ name }) => keyOf(cardId, `+${name}`));
  const onSubmit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const typed = keys.map((key) => typing.peek()[key]);
    const values = typed.map((each) => each?.text.trim() || undefined);
    if (!values[0]) return;
    for (const key of keys) setTyped(key, undefined);
    if ((await inTurn(() => submit(values))).ok) return;
    for (const [index, key] of keys.entries()) setTyped(key, typing.peek()[key] ?? typed[index]);
  };
  return (
    <form class="row end entry-line" onSubmit={onSubmit}>
      {fields.map(({ name, label, suggestions, short }, index) => (
        <TextField
          key={name}
          {...{ name, label, suggestions }}
          class={short ? 'short' : 'grow'}
          hideLabel={hideLabels}
          placeholder={hideLabels ? label : undefined}
          value={typing.value[keys[index] ?? '']?.text}
          onChange={(text) => setTyped(keys[index] ?? '', text ? { text } : undefined)}
        />
      ))}
      <Button type="submit">{action}</Button>
    </form>
  );
}
