import type { JSX } from 'preact';
import type { Branch } from '../../../functions/domain/agency/notification.ts';
import { CHECKLIST_HOLDERS } from '../../../functions/domain/agency/schema.ts';
import { POSITION_WORDS } from '../../../functions/domain/command-post/state.ts';
import { Empty } from '../../ui/index.ts';
import { useValue } from '../draft.ts';
import { type Bound, Check, Choice, Member, Text } from '../inputs.tsx';
import {
  AddButton,
  type Column,
  Group,
  ItemControls,
  idFor,
  itemMark,
  ListError,
  Rows,
  useIndexes,
} from '../lists.tsx';

const PHASES = { planned: 'Before it starts', down: 'CAD down', hybrid: 'Hybrid time', review: 'Afterward' };

const COLUMNS: Column[] = [
  { heading: 'Text', field: 'text', width: 'wide', input: (bound) => <Text {...bound} rows={1} /> },
  { heading: 'When', field: 'phase', width: 'short', input: (bound) => <Choice {...bound} options={PHASES} /> },
  { heading: 'Total failure only', field: 'totalOnly', width: 'checkbox', input: (bound) => <Check {...bound} /> },
  {
    heading: 'Not if only terminals fail',
    field: 'paperOnly',
    width: 'checkbox',
    input: (bound) => <Check {...bound} />,
  },
];

const HOLDERS: Record<(typeof CHECKLIST_HOLDERS)[number], string> = {
  ...POSITION_WORDS,
  supervisor: 'Every supervisor',
  commander: 'Every commander',
};

function Holders({ path }: Pick<Bound, 'path'>): JSX.Element {
  const tree = useValue<Branch[]>(['tree']) ?? [];
  const chosen = useValue<string[]>(path) ?? [];
  const titles = new Map([
    // A branch that has been removed stays listed, so that it can be unchecked.
    ...chosen.map((id) => [id, id] as const),
    ...CHECKLIST_HOLDERS.map((id) => [id, HOLDERS[id]] as const),
    ...tree.map(({ id, title }) => [id, title] as const),
  ]);
  const ids = new Set([...CHECKLIST_HOLDERS, ...tree.map(({ id }) => id), ...chosen]);
  const named = chosen.map((id) => titles.get(id)).join(', ');
  return (
    <details>
      <summary>On the personal link of: {named || 'whoever has a title that matches the role'}</summary>
      <div class="row">
        {[...ids].map((id) => (
          <Member key={id} path={path} value={id} label={titles.get(id) ?? id} />
        ))}
      </div>
    </details>
  );
}

function ChecklistForm({ index }: { index: number }): JSX.Element {
  const path = ['checklists', index];
  const title = useValue<string>([...path, 'title']) ?? `checklist ${index + 1}`;
  return (
    <fieldset class="admin-card" aria-label={title} {...itemMark(path)}>
      <div class="admin-card-head">
        <Text path={[...path, 'title']} label="Role" />
        <Check path={[...path, 'forCrews']} label="Show on crews' phones" />
        <ItemControls list={['checklists']} index={index} name={title} ordered />
      </div>
      <Holders path={[...path, 'holders']} />
      <Rows
        path={[...path, 'items']}
        noun="item"
        columns={COLUMNS}
        make={() => ({ id: idFor('item'), phase: 'down' })}
        ordered
      />
    </fieldset>
  );
}

export function Checklists(): JSX.Element {
  const indexes = useIndexes(['checklists']);
  return (
    <Group title="Checklists" about="One for each role. A downtime keeps the checklists that it was declared with.">
      <ListError path={['checklists']} />
      {indexes.length === 0 && <Empty title="No checklists yet.">Add one for each role in your procedure.</Empty>}
      {indexes.map((index) => (
        <ChecklistForm key={index} index={index} />
      ))}
      <div>
        <AddButton path={['checklists']} noun="checklist" make={() => ({ id: idFor('checklist'), items: [] })} />
      </div>
    </Group>
  );
}
