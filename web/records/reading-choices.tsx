import type { JSX } from 'preact';
import { fieldWords } from '../../functions/domain/cards/fields.ts';
import type { Issue } from '../../functions/files/sheets/issue.ts';
import { zone } from '../session/session.ts';
import { capitalized, SelectField, TextField } from '../ui/index.ts';
import type { Kind } from './kinds.ts';
import type { Choices } from './preview.ts';

interface Props {
  kind: Kind;
  choices: Choices;
  onChange(choices: Choices): void;
  headings: readonly string[];
  /** The heading that each column was read from, where that is known. */
  found: Readonly<Record<string, string>>;
  issues: readonly Issue[];
}

const AUTOMATIC = '';
const LEAVE_OUT = '\n';

function ColumnChoices({ kind, choices, onChange, headings, found }: Props): JSX.Element {
  const choose = (column: string, heading: string): void => {
    const { [column]: _old, ...others } = choices.columns ?? {};
    const chosen = heading === AUTOMATIC ? {} : { [column]: heading === LEAVE_OUT ? null : heading };
    onChange({ ...choices, columns: { ...others, ...chosen } });
  };
  return (
    <div class="fields">
      {kind.columns.map((column) => {
        const chosen = choices.columns?.[column];
        return (
          <SelectField
            key={column}
            label={column === 'als' ? 'ALS' : capitalized(fieldWords(column))}
            value={chosen === null ? LEAVE_OUT : chosen}
            options={[
              {
                value: AUTOMATIC,
                label: chosen !== undefined ? 'Find it' : found[column] ? `Found: ${found[column]}` : 'Not found',
              },
              ...[...new Set(headings)].map((heading) => ({ value: heading, label: heading })),
              { value: LEAVE_OUT, label: 'Leave out' },
            ]}
            onChange={(heading) => choose(column, heading)}
          />
        );
      })}
    </div>
  );
}

const optional = <Value extends string>(value: Value | ''): Value | undefined => value || undefined;

function TimeChoices({ choices, onChange, issues }: Props): JSX.Element {
  const needed = (option: Issue['option']): string | undefined =>
    issues.some((issue) => issue.option === option) ? 'This sheet needs an answer here.' : undefined;
  const zones = [...new Set([zone.value, 'UTC', ...Intl.supportedValuesOf('timeZone')])];
  return (
    <div class="fields">
      <SelectField
        label="Time zone of the sheet"
        value={choices.zone ?? zone.value}
        options={zones.map((name) => ({ value: name, label: name }))}
        onChange={(name) => onChange({ ...choices, zone: name })}
      />
      <TextField
        type="date"
        label="Day of the first row"
        hint="For a sheet with only times"
        error={needed('date')}
        value={choices.date}
        onChange={(date) => onChange({ ...choices, date: optional(date) })}
      />
      <SelectField<'' | 'monthFirst' | 'dayFirst'>
        label="04/09/2020 means"
        error={needed('dateOrder')}
        value={choices.dateOrder}
        options={[
          { value: '', label: 'Work it out' },
          { value: 'monthFirst', label: 'April 9' },
          { value: 'dayFirst', label: '4 September' },
        ]}
        onChange={(order) => onChange({ ...choices, dateOrder: optional(order) })}
      />
      <SelectField<'' | 'first' | 'second'>
        label="Autumn's repeated hour"
        error={needed('repeatedHour')}
        value={choices.repeatedHour}
        options={[
          { value: '', label: 'Work it out' },
          { value: 'first', label: 'Before the change' },
          { value: 'second', label: 'After the change' },
        ]}
        onChange={(hour) => onChange({ ...choices, repeatedHour: optional(hour) })}
      />
    </div>
  );
}

/** Out of the way until the sheet needs it, or someone wants it. */
export function ReadingChoices(props: Props & { open: boolean; onToggle(open: boolean): void }): JSX.Element {
  const { kind, choices, onChange, headings, issues, open, onToggle } = props;
  const worksheets = issues.find(({ option }) => option === 'sheet')?.among ?? [];
  return (
    <details class="records-choices" open={open} onToggle={(event) => onToggle(event.currentTarget.open)}>
      <summary>{kind.has === 'times' ? 'Columns, dates and time zone' : 'Columns'}</summary>
      <div class="stack">
        {worksheets.length > 0 && (
          <SelectField
            label="Worksheet"
            value={choices.sheet}
            options={[{ value: '', label: 'Choose one' }, ...worksheets.map((name) => ({ value: name, label: name }))]}
            onChange={(sheet) => onChange({ ...choices, sheet: optional(sheet) })}
          />
        )}
        {headings.length > 0 && <ColumnChoices {...props} />}
        {kind.has === 'times' && <TimeChoices {...props} />}
      </div>
    </details>
  );
}
