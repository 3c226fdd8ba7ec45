import { batch, computed, signal } from '@preact/signals';
import { useMemo } from 'preact/hooks';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import type { FieldError } from '../../functions/domain/problem.ts';
import { fieldName, isWithin, type Path, same, valueAt, withValue } from './json.ts';
import { unsaved, type Version } from './unsaved.ts';

/** As last read or saved. */
export const saved = signal<Version | undefined>(undefined);

/** What the forms show. Until it is saved it may be incomplete, whatever its type says. */
export const draft = computed(() => unsaved.value?.draft ?? saved.value?.agency);

/** What the API last refused, less what has been edited since. */
export const fieldErrors = signal<readonly FieldError[]>([]);

export function setDraft(agency: Agency, base = unsaved.peek()?.base ?? saved.peek()): void {
  unsaved.value = base && !same(agency, base.agency) ? { base, draft: agency } : undefined;
}

export function edit(path: Path, value: unknown): void {
  batch(() => {
    setDraft(withValue(draft.peek(), path, value) as Agency);
    if (fieldErrors.peek().length > 0)
      fieldErrors.value = fieldErrors.peek().filter(({ field }) => !isWithin(field, path));
  });
}

export const peekList = <Item>(path: Path): readonly Item[] =>
  (valueAt(draft.peek(), path) as Item[] | undefined) ?? [];

/** Each field watches only its own value, so that a keystroke in a list of hundreds redraws one input. */
export function useValue<Value>(path: Path): Value | undefined {
  const watched = useMemo(() => computed(() => valueAt(draft.value, path)), [fieldName(path)]);
  return watched.value as Value | undefined;
}

export function useError(path: Path, { inside = false } = {}): string | undefined {
  const name = fieldName(path);
  const about = ({ field }: FieldError): boolean => (inside ? isWithin(field, path) : field === name);
  const message = useMemo(() => computed(() => fieldErrors.value.find(about)?.message), [name]).value;
  return message && message.charAt(0).toUpperCase() + message.slice(1);
}
