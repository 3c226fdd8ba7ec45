import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Choices } from '../../client/import-sheet.ts';
import { type Issue, SheetError } from '../../functions/files/sheets/issue.ts';
import { requireFileSize } from '../../functions/files/sheets/limits.ts';
import { problemOf } from '../session/api.ts';
import { operator, refreshSession } from '../session/session.ts';
import { Button, Checkbox, ErrorState, Loading, Notice, Panel, Table } from '../ui/index.ts';
import { Doubts } from './doubts.tsx';
import type { Kind } from './kinds.ts';
import { TaskStatus } from './parts.tsx';
import type { Preview } from './preview.ts';
import { ReadingChoices } from './reading-choices.tsx';
import { useTask } from './use-task.ts';

interface Props {
  kind: Kind;
  file: File;
  downtimeId: string;
  onImported(words: string): void;
}

interface Outcome {
  /** The choices that it was read with. */
  choices?: Choices;
  preview?: Preview;
  error?: unknown;
}

function Issues({ issues }: { issues: readonly Issue[] }): JSX.Element {
  const mappable = issues.some(({ option }) => option);
  return (
    <>
      <Notice tone="danger">
        This sheet cannot be imported as it is, and nothing has been changed.{' '}
        {mappable
          ? 'Say below how to read it, or fix the file and choose it again.'
          : 'Fix the file, and choose it again.'}
      </Notice>
      <Table head={['Row', 'Column', 'What is wrong']}>
        {issues.map(({ row, column, message }) => (
          <tr key={`${row} ${column} ${message}`}>
            <td class="mono">{row}</td>
            <td>{column}</td>
            <td>{message}</td>
          </tr>
        ))}
      </Table>
    </>
  );
}

const Lines = ({ lines }: { lines: readonly string[] }): JSX.Element => (
  <ul class="records-list">
    {lines.map((line) => (
      <li key={line}>{line}</li>
    ))}
  </ul>
);

/** Reads the sheet again whenever a choice changes. Only its button writes anything. */
export function SheetPreview({ kind, file, downtimeId, onImported }: Props): JSX.Element {
  const [choices, setChoices] = useState<Choices>({});
  const [outcome, setOutcome] = useState<Outcome>({});
  const task = useTask();
  useEffect(() => {
    let wanted = true;
    const read = async (): Promise<Preview> => {
      requireFileSize(file.size);
      return kind.preview({
        bytes: new Uint8Array(await file.arrayBuffer()),
        choices,
        downtimeId,
        operator: operator.peek() || undefined,
      });
    };
    read().then(
      (preview) => wanted && setOutcome({ choices, preview }),
      (error) => wanted && setOutcome({ choices, error }),
    );
    return () => {
      wanted = false;
    };
  }, [kind, file, downtimeId, choices]);

  const { preview, error } = outcome;
  const current = outcome.choices === choices;
  const unreadable = error instanceof SheetError ? error : undefined;
  const issues = unreadable?.issues ?? [];
  const faults = issues.filter(({ doubt }) => !doubt);
  const go = ({ apply, remember, what }: Preview): Promise<void> =>
    task.run(async (onProgress) => {
      await remember?.();
      await apply?.(onProgress);
      if (!downtimeId) await refreshSession();
      onImported(apply ? `Imported ${what}.` : 'The columns will be remembered.');
    });
  const button = (preview?.apply ?? preview?.remember) && (
    <Button kind="primary" disabled={task.busy || !current} onClick={() => go(preview)}>
      {preview.apply ? `Import ${preview.what}` : 'Remember these columns'}
    </Button>
  );
  const notices = preview?.reading.notices ?? [];
  return (
    <Panel title={`Preview of ${file.name}`} actions={button}>
      <div class="stack" aria-busy={!current}>
        {!outcome.choices && <Loading />}
        <TaskStatus task={task} doing="Importing" />
        {task.problem && (
          <div class="row">
            <Button onClick={() => task.run(async () => setChoices({ ...choices }))}>See what is left to import</Button>
          </div>
        )}
        {faults.length > 0 && <Issues issues={faults} />}
        <Doubts {...{ issues, choices }} onChange={setChoices} />
        {error !== undefined && !unreadable && (
          <ErrorState problem={problemOf(error)} retry={() => setChoices({ ...choices })} />
        )}
        {preview && (
          <p role="status">
            <strong>{preview.summary}</strong>{' '}
            {!preview.apply
              ? 'There is nothing new to import.'
              : !task.problem && !task.busy && 'Nothing has been changed yet.'}
          </p>
        )}
        {preview?.apart.map(({ title, items }) => (
          <Notice key={title} tone="warn">
            <strong>{title}</strong>
            <Lines lines={items.every((item) => item.length < 12) ? [items.join(', ')] : items} />
          </Notice>
        ))}
        {notices.length > 0 && (
          <Notice>
            <strong>Check these</strong>
            <Lines lines={notices} />
          </Notice>
        )}
        {preview && kind.has === 'units' && (
          <Checkbox
            label="Units that are not listed leave the lineup"
            checked={choices.replace}
            onChange={(replace) => setChoices({ ...choices, replace })}
          />
        )}
        {outcome.choices && (
          <ReadingChoices
            {...{ kind, choices, issues }}
            found={preview?.reading ?? unreadable?.found}
            onChange={setChoices}
          />
        )}
        {preview && <h3>What it holds</h3>}
        {preview?.details}
      </div>
    </Panel>
  );
}
