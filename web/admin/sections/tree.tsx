import type { JSX } from 'preact';
import type { Schedule } from '../../../functions/domain/agency/schedules.ts';
import { WHEN_PAGED } from '../../../functions/domain/on-call/view.ts';
import { Empty } from '../../ui/index.ts';
import { useValue } from '../draft.ts';
import { Choice, Text } from '../inputs.tsx';
import type { Path } from '../json.ts';
import { AddButton, Group, ItemControls, idFor, itemMark, ListError, useIndexes } from '../lists.tsx';
import { PersonChips } from '../person-chips.tsx';

function Tier({ list, index, branch }: { list: Path; index: number; branch: string }): JSX.Element {
  const path = [...list, index];
  const name = `tier ${index + 1} of ${branch}`;
  return (
    <li class="admin-tier" {...itemMark(path)}>
      <span class="field-label">{index === 0 ? 'Page first' : `Alternate ${index}`}</span>
      <PersonChips {...{ path, name }} schedules={useValue<Schedule[]>(['schedules'])} />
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
        <Choice path={[...path, 'when']} label="Paged" options={WHEN_PAGED} />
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
