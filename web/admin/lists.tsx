import type { ComponentChildren, JSX } from 'preact';
import { newId } from '../session/ids.ts';
import { Button, Empty, Notice, Panel } from '../ui/index.ts';
import { edit, peekList, useError, useValue } from './draft.ts';
import type { Bound } from './inputs.tsx';
import { fieldName, type Path } from './json.ts';

/** For an item whose id nobody types or says. */
export const idFor = (noun: string): string => `${noun}-${newId().slice(0, 8)}`;

export const useIndexes = (path: Path): number[] => [...Array(useValue<number>([...path, 'length']) ?? 0).keys()];

/** Marks an element as a list's item, so that the focus can follow it. */
export const itemMark = (path: Path): { 'data-item': string } => ({ 'data-item': fieldName(path) });

function focusIn(item: Path, selector: string): void {
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>(`[data-item="${fieldName(item)}"] :is(${selector})`)?.focus(),
  );
}

export function AddButton({ path, noun, make }: { path: Path; noun: string; make(): unknown }): JSX.Element {
  const add = (): void => {
    const list = peekList(path);
    edit(path, [...list, make()]);
    focusIn([...path, list.length], 'input, select, textarea');
  };
  return <Button onClick={add}>Add {noun}</Button>;
}

interface ControlsProps {
  list: Path;
  index: number;
  /** Such as `person 3`. */
  name: string;
  ordered?: boolean;
  /** Resolves to false to keep the item. */
  beforeRemove?(index: number): Promise<boolean>;
}

export function ItemControls({ list, index, name, ordered, beforeRemove }: ControlsProps): JSX.Element {
  const count = useValue<number>([...list, 'length']) ?? 0;
  const mover = (by: number, way: string, arrow: string): JSX.Element => {
    const move = (): void => {
      const items = [...peekList(list)];
      items.splice(index + by, 0, ...items.splice(index, 1));
      edit(list, items);
      focusIn([...list, index + by], `[data-way="${way}"]`);
    };
    const disabled = index + by < 0 || index + by >= count;
    return (
      <Button size="small" aria-label={`Move ${name} ${way}`} data-way={way} disabled={disabled} onClick={move}>
        {arrow}
      </Button>
    );
  };
  const remove = async (): Promise<void> => {
    if (beforeRemove && !(await beforeRemove(index))) return;
    edit(list, peekList(list).toSpliced(index, 1));
  };
  return (
    <div class="admin-controls">
      {ordered && mover(-1, 'up', '↑')}
      {ordered && mover(1, 'down', '↓')}
      <Button kind="quiet" size="small" aria-label={`Remove ${name}`} onClick={remove}>
        Remove
      </Button>
    </div>
  );
}

/** What the API said of a list as a whole, such as that it is too long. */
export function ListError({ path }: { path: Path }): JSX.Element | null {
  const error = useError(path);
  return error ? <Notice tone="danger">{error}</Notice> : null;
}

export interface Column {
  heading: string;
  /** Left out where the item is itself the value. */
  field?: string;
  input(bound: Bound): JSX.Element;
  width?: 'checkbox' | 'short' | 'wide';
}

interface RowsProps extends Pick<ControlsProps, 'ordered' | 'beforeRemove'> {
  path: Path;
  noun: string;
  columns: readonly Column[];
  make(): unknown;
}

/** A list as a table of inputs, one row to an item. */
export function Rows({ path, noun, columns, make, ...controls }: RowsProps): JSX.Element {
  const indexes = useIndexes(path);
  const row = (index: number): JSX.Element => (
    <tr key={index} {...itemMark([...path, index])}>
      {columns.map(({ heading, field, input }) => (
        <td key={heading}>
          {input({
            path: field ? [...path, index, field] : [...path, index],
            label: `${heading} of ${noun} ${index + 1}`,
            hideLabel: true,
          })}
        </td>
      ))}
      <td>
        <ItemControls {...controls} list={path} index={index} name={`${noun} ${index + 1}`} />
      </td>
    </tr>
  );
  return (
    <>
      <ListError path={path} />
      {indexes.length === 0 ? (
        <Empty title="None yet.">Add the first below.</Empty>
      ) : (
        <div class="table-scroll">
          <table class="admin-rows">
            <thead>
              <tr>
                {columns.map(({ heading, width }) => (
                  <th key={heading} scope="col" class={width}>
                    {heading}
                  </th>
                ))}
                <th scope="col" class="checkbox">
                  <span class="visually-hidden">Actions</span>
                </th>
              </tr>
            </thead>
            <tbody>{indexes.map(row)}</tbody>
          </table>
        </div>
      )}
      <div>
        <AddButton {...{ path, noun, make }} />
      </div>
    </>
  );
}

/** A panel that opens by saying what its settings are for. */
export function Group(props: { title: string; about: ComponentChildren; children: ComponentChildren }): JSX.Element {
  return (
    <Panel title={props.title}>
      <p class="muted">{props.about}</p>
      {props.children}
    </Panel>
  );
}
