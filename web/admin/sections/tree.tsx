import type { JSX } from 'preact';
import type { Person } from '../../../functions/domain/agency/notification.ts';
import { Badge, Button, Empty } from '../../ui/index.ts';
import { edit, useError, useValue } from '../draft.ts';
import { Choice, Text } from '../inputs.tsx';
import { fieldName, type Path } from '../json.ts';
import { AddButton, Group, ItemControls, idFor, itemMark, ListError, useIndexes } from '../lists.tsx';

const WHEN = { always: 'At every outage', total: 'Only in a total failure', prolonged: 'Once it is prolonged' };

function Tier({ list, index, branch }: { list: Path; index: number; branch: string }): JSX.Element {
  const path = [...list, index];
  const ids = useValue<string[]>(path) ?? [];
  const people = useValue<Person[]>(['people']) ?? [];
  const error = useError(path, { inside: true });
  const name = `tier ${index + 1} of ${branch}`;
  const others = people
    .filter(({ id, name }) => name && !ids.includes(id))
    .sort((a, b) => a.name.localeCompare(b.name));
  const chip = (id: string, at: number): JSX.Element => {
    const person = people.find((each) => each.id === id);
    const shown = person?.name ?? id;
    return (
      <span key={id} class="admin-chip">
        {shown}
        {!person?.phone && !person?.email && !person?.landline && (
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
    <li class="admin-tier" {...itemMark(path)}>
      <span class="field-label">{index === 0 ? 'Page first' : `Alternate ${index}`}</span>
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
          {others.map(({ id, name, title }) => (
            <option key={id} value={id}>
              {title ? `${name}, ${title}` : name}
            </option>
          ))}
        </select>
        {error && <span class="field-error">{error}</span>}
      </div>
      <ItemControls {...{ list, index, name }} ordered />
    </li>
  );
}

function BranchForm({ index }: { index: number }): JSX.Element {
  const path = ['tree', index];
  const tiers = [...path, 'tiers'];
  const title = useValue<string>([...path, 'title']) ?? `branch ${index + 1}`;
  return (
    <fieldset class="admin-card" aria-label={title} {...itemMark(path)}>
      <div class="admin-card-head">
        <Text path={[...path, 'title']} label="Branch" />
        <Choice path={[...path, 'when']} label="Paged" options={WHEN} />
        <ItemControls list={['tree']} index={index} name={title} ordered />
      </div>
      <ListError path={tiers} />
      <ol class="plain stack">
        {useIndexes(tiers).map((tier) => (
          <Tier key={tier} list={tiers} index={tier} branch={title} />
        ))}
      </ol>
      <div>
        <AddButton path={tiers} noun="alternate" make={() => []} />
      </div>
    </fieldset>
  );
}

export function Tree(): JSX.Element {
  const indexes = useIndexes(['tree']);
  return (
    <Group
      title="Notification tree"
      about="All branches are paged at once. If nobody in a branch's first tier acknowledges, its alternates are paged in turn."
    >
      <ListError path={['tree']} />
      {indexes.length === 0 && <Empty title="Nobody would be paged.">Add people, then a branch for each role.</Empty>}
      {indexes.map((index) => (
        <BranchForm key={index} index={index} />
      ))}
      <div>
        <AddButton path={['tree']} noun="branch" make={() => ({ id: idFor('branch'), when: 'always', tiers: [[]] })} />
      </div>
    </Group>
  );
}
