import type { JSX } from 'preact';
import { columnWords } from '../../functions/files/sheets/choose-columns.ts';
import type { ColumnMap } from '../../functions/files/sheets/headings.ts';
import type { Found } from '../../functions/files/sheets/issue.ts';
import { capitalized, SelectField, Table } from '../ui/index.ts';
import type { Kind } from './kinds.ts';

interface Props {
  kind: Kind;
  found: Found;
  /** The whole of what is now chosen. */
  onChange(columns: ColumnMap): void;
}

const [AUTOMATIC, LEAVE_OUT] = ['', '\n'];

const labelOf = (column: string): string => capitalized(columnWords(column));

/** Which of the sheet's columns became what, with a value from each. Any of it can be changed. */
export function ColumnTable({ kind, found: { columns, chosen, headings, reading }, onChange }: Props): JSX.Element {
  const choose = (column: string, heading: string): void => {
    const others = Object.entries(chosen).filter(([name, taken]) => name !== column && taken !== heading);
    const choice = heading === AUTOMATIC ? [] : [[column, heading === LEAVE_OUT ? null : heading]];
    onChange(Object.fromEntries([...others, ...choice]));
  };
  const shown = kind.columns.filter((column) => column in columns || column in chosen || kind.needs.includes(column));
  const unread = reading.filter(({ readAs }) => readAs.length === 0);
  return (
    <div class="records-columns">
      <Table head={['Read as', 'From the column', 'For example', 'Remark']}>
        {shown.map((column) => {
          const heading = columns[column];
          const { sample, remark } = reading.find((each) => each.heading === heading) ?? {};
          const days = reading.find((each) => each.heading !== heading && each.readAs.includes(column));
          const automatic = column in chosen ? 'Work it out' : (heading ?? 'Not found');
          return (
            <tr key={column}>
              <th scope="row">{labelOf(column)}</th>
              <td>
                <SelectField
                  hideLabel
                  label={labelOf(column)}
                  value={column in chosen ? (heading ?? LEAVE_OUT) : AUTOMATIC}
                  options={[
                    { value: AUTOMATIC, label: automatic },
                    ...headings.filter((each) => each !== automatic).map((each) => ({ value: each, label: each })),
                    { value: LEAVE_OUT, label: column === 'runNumber' ? 'None: make run numbers' : 'Leave out' },
                  ]}
                  onChange={(each) => choose(column, each)}
                />
              </td>
              <td>{[days?.sample, sample].filter(Boolean).join(' ')}</td>
              <td class="muted">
                {column in chosen ? 'Chosen' : days ? `With the day from "${days.heading}"` : remark}
              </td>
            </tr>
          );
        })}
        {unread.map(({ heading, sample, remark }) => (
          <tr key={heading}>
            <td>
              <SelectField
                hideLabel
                label={`Read ${heading} as`}
                value={AUTOMATIC}
                options={[
                  { value: AUTOMATIC, label: 'Not read' },
                  ...kind.columns.map((column) => ({ value: column, label: labelOf(column) })),
                ]}
                onChange={(column) => choose(column, heading)}
              />
            </td>
            <td>{heading}</td>
            <td>{sample}</td>
            <td class="muted">{remark}</td>
          </tr>
        ))}
      </Table>
    </div>
  );
}
