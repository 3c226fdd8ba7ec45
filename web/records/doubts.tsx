import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Choices } from '../../client/import-sheet.ts';
import type { Issue } from '../../functions/files/sheets/issue.ts';
import { Notice, SelectField } from '../ui/index.ts';

interface Props {
  issues: readonly Issue[];
  choices: Choices;
  onChange(choices: Choices): void;
}

/** Asks who each doubtful name in a roster is. A question stays once it is answered, so that the answer can be changed. */
export function Doubts({ issues, choices, onChange }: Props): JSX.Element | null {
  const asked = useRef(new Map<string, NonNullable<Issue['doubt']>>()).current;
  for (const { row, doubt } of issues) if (doubt) asked.set(`row ${row}`, doubt);
  if (asked.size === 0) return null;
  const answer = (row: string, id: string): void => {
    const { [row]: _old, ...others } = choices.matches ?? {};
    onChange({ ...choices, matches: id ? { ...others, [row]: id } : others });
  };
  return (
    <>
      {issues.some(({ doubt }) => doubt) && (
        <Notice tone="warn">
          Some names could be people whom the agency has already. Say who each is, and the preview follows.
        </Notice>
      )}
      <div class="records-source">
        {[...asked].map(([row, { name, people }]) => (
          <SelectField
            key={row}
            label={`Who is "${name}", in ${row}?`}
            value={choices.matches?.[row]}
            options={[
              { value: '', label: 'Choose' },
              ...people.map(({ id, name, title }) => ({ value: id, label: `${name}, ${title ?? id}` })),
              { value: 'new', label: 'Someone new' },
              { value: 'skip', label: 'Skip this row' },
            ]}
            onChange={(id) => answer(row, id)}
          />
        ))}
      </div>
    </>
  );
}
