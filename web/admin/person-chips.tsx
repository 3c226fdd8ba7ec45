import type { JSX } from 'preact';
import type { Person } from '../../functions/domain/agency/notification.ts';
import type { Schedule } from '../../functions/domain/agency/schedules.ts';
import { canBePaged } from '../../functions/domain/on-call/tree.ts';
import { Badge, Button } from '../ui/index.ts';
import { edit, useError, useValue } from './draft.ts';
import { fieldName, type Path } from './json.ts';

interface Props {
  path: Path;
  /** Such as `tier 1 of EMS01`. */
  name: string;
  /** Those that may stand in a person's place. */
  schedules?: readonly Schedule[];
}

/** A list of people's ids, as a chip for each and a menu that adds one. */
export function PersonChips({ path, name, schedules = [] }: Props): JSX.Element {
  const ids = useValue<string[]>(path) ?? [];
  const people = useValue<Person[]>(['people']) ?? [];
  const error = useError(path, { inside: true });
  const others = people
    .filter(({ id, name }) => name && !ids.includes(id))
    .sort((a, b) => a.name.localeCompare(b.name));
  const chip = (id: string, at: number): JSX.Element => {
    const [person, schedule] = [people.find((each) => each.id === id), schedules.find((each) => each.id === id)];
    const shown = schedule ? `On duty as ${schedule.title}` : (person?.name ?? id);
    return (
      <span key={id} class="admin-chip">
        {shown}
        {!schedule && !(person && canBePaged(person)) && (
          <Badge tone="danger">{person ? 'No channel' : 'Unknown'}</Badge>
        )}
        <Button
          kind="quiet"
          size="small"
          aria-label={`Take ${shown} off ${name}`}
          onClick={() => edit(path, ids.toSpliced(at, 1))}
        >
          ✕
        </Button>
      </span>
    );
  };
  return (
    <div class="row grow">
      {ids.map(chip)}
      <select
        aria-label={`Add a person to ${name}`}
        aria-invalid={error ? true : undefined}
        name={fieldName(path)}
        value=""
        onChange={(event) => edit(path, [...ids, event.currentTarget.value])}
      >
        <option value="">Add a person…</option>
        {schedules
          .filter(({ id, title }) => title && !ids.includes(id))
          .map(({ id, title }) => (
            <option key={id} value={id}>
              Whoever is on duty as {title}
            </option>
          ))}
        {others.map(({ id, name, title }) => (
          <option key={id} value={id}>
            {title ? `${name}, ${title}` : name}
          </option>
        ))}
      </select>
      {error && <span class="field-error">{error}</span>}
    </div>
  );
}
