import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Choices } from '../../client/import-sheet.ts';
import type { Found, Issue } from '../../functions/files/sheets/issue.ts';
import { zone } from '../session/session.ts';
import { SelectField, TextField } from '../ui/index.ts';
import { ColumnTable } from './column-table.tsx';
import type { Kind } from './kinds.ts';

interface Props {
  kind: Kind;
  choices: Choices;
  onChange(choices: Choices): void;
  found: Found | undefined;
  issues: readonly Issue[];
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
          { value: 'dayFirst', label: 'September 4' },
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

/** How the sheet was read. The columns are always shown, and the times when they need an answer or someone asks. */
export function ReadingChoices(props: Props): JSX.Element {
  const { kind, choices, onChange, found, issues } = props;
  const [worksheets, setWorksheets] = useState<string[]>([]);
  const among = issues.find(({ option }) => option === 'sheet')?.among;
  if (among && among !== worksheets) setWorksheets(among);
  const [open, setOpen] = useState(false);
  const needed = issues.some(({ option }) => option === 'date' || option === 'dateOrder' || option === 'repeatedHour');
  return (
    <>
      {worksheets.length > 0 && (
        <SelectField
          label="Worksheet"
          value={choices.sheet}
          options={[{ value: '', label: 'Choose one' }, ...worksheets.map((name) => ({ value: name, label: name }))]}
          onChange={(sheet) => onChange({ ...choices, sheet: optional(sheet), columns: undefined, forget: false })}
        />
      )}
      {kind.has === 'times' && (
        <details class="records-choices" open={open || needed} onToggle={(event) => setOpen(event.currentTarget.open)}>
          <summary>Dates and time zone</summary>
          <TimeChoices {...props} />
        </details>
      )}
      {found && found.headings.length > 0 && (
        <>
          <h3>How the columns were read</h3>
          <ColumnTable {...{ kind, found }} onChange={(columns) => onChange({ ...choices, columns, forget: true })} />
          <p class="muted">What you change here is remembered for the next sheet with these headings.</p>
        </>
      )}
    </>
  );
}
