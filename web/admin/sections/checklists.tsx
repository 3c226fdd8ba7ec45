import type { JSX } from 'preact';
import { Empty } from '../../ui/index.ts';
import { useValue } from '../draft.ts';
import { Check, Choice, Text } from '../inputs.tsx';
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
];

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
