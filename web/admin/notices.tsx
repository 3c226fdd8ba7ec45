import type { JSX } from 'preact';
import { navigate } from '../shell/page.ts';
import { ErrorState, Notice } from '../ui/index.ts';
import { draft, fieldErrors } from './draft.ts';
import { fieldName, isFields, type Path, pathOf, valueAt } from './json.ts';
import type { Clash } from './merge.ts';
import { failure, mergedWith } from './saving.ts';
import { sectionOf } from './sections/index.ts';

function titleOf(item: unknown): string | undefined {
  const title = isFields(item) ? (item.name ?? item.title ?? item.code ?? item.text) : undefined;
  return typeof title === 'string' && title.trim() ? title.slice(0, 60) : undefined;
}

/** `People › Rosa Quintrell › phone`, for `people[4].phone`. */
function describe(agency: unknown, path: Path): string {
  const steps = path.map((step, index) =>
    typeof step === 'number'
      ? (titleOf(valueAt(agency, path.slice(0, index + 1))) ?? `number ${step + 1}`)
      : step.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`),
  );
  return [sectionOf(fieldName(path)).title, ...steps.slice(path.length > 1 ? 1 : 0)].join(' › ');
}

/** Opens the form that holds a field, and puts the focus on the input nearest to it. */
export function goToField(field: string): void {
  navigate(`/admin/${sectionOf(field).id}`);
  const path = pathOf(field);
  requestAnimationFrame(() => {
    const inputs = path.map((_, index) => document.getElementsByName(fieldName(path.slice(0, index + 1)))[0]);
    inputs.findLast(Boolean)?.focus();
  });
}

function FieldLink({ agency, field }: { agency: unknown; field: string }): JSX.Element {
  return (
    <a href={`/admin/${sectionOf(field).id}`} onClick={() => goToField(field)}>
      {describe(agency, pathOf(field))}
    </a>
  );
}

function whatTheyDid({ theirs, removedByMe }: Clash): string {
  if (removedByMe) return `they changed ${titleOf(theirs) ?? 'an item'}, which you removed`;
  if (theirs === undefined) return 'they removed it';
  return typeof theirs === 'object' ? 'they changed it too' : `they put "${theirs}"`;
}

function Merged(): JSX.Element | null {
  if (!mergedWith.value) return null;
  const { theirs, merged, clashes } = mergedWith.value;
  return (
    <Notice tone="warn">
      <strong>
        Version {theirs.version} was saved by {theirs.savedBy} while you were editing.
      </strong>{' '}
      The forms now hold their changes and yours. Look them over, then save.
      {clashes.length > 0 && ' Where you both changed the same thing, yours is kept:'}
      <ul class="admin-list">
        {clashes.map((clash) => (
          <li key={clash}>
            <FieldLink agency={merged} field={fieldName(clash.path)} />: {whatTheyDid(clash)}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

function Refused(): JSX.Element | null {
  if (fieldErrors.value.length === 0) return null;
  return (
    <Notice tone="danger">
      <strong>Not saved. Put these right, then save again.</strong>
      <ul class="admin-list">
        {fieldErrors.value.map((error) => (
          <li key={error}>
            <FieldLink agency={draft.peek()} field={error.field} />: {error.message}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

/** Why the last save did not go through. */
export function Notices(): JSX.Element {
  return (
    <>
      {failure.value && <ErrorState problem={failure.value} />}
      <Merged />
      <Refused />
    </>
  );
}
