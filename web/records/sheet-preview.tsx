import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Issue, SheetError } from '../../functions/files/sheets/issue.ts';
import { requireFileSize } from '../../functions/files/sheets/limits.ts';
import { problemOf } from '../session/api.ts';
import { Button, Checkbox, ErrorState, Loading, Notice, Panel, Table } from '../ui/index.ts';
import type { Kind } from './kinds.ts';
import { TaskStatus } from './parts.tsx';
import type { Choices, Preview } from './preview.ts';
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

/** Reads the sheet again whenever a choice changes. Only its button writes anything. */
export function SheetPreview({ kind, file, downtimeId, onImported }: Props): JSX.Element {
  const [choices, setChoices] = useState<Choices>({});
  const [outcome, setOutcome] = useState<Outcome>({});
  const [choosing, setChoosing] = useState(false);
  const task = useTask();
  useEffect(() => {
    let wanted = true;
    const read = async (): Promise<Preview> => {
      requireFileSize(file.size);
      return kind.preview({ bytes: new Uint8Array(await file.arrayBuffer()), choices, downtimeId });
    };
    read().then(
      (preview) => wanted && setOutcome({ choices, preview }),
      (error) => {
        if (!wanted) return;
        setOutcome({ choices, error });
        if (error instanceof SheetError && error.issues.some(({ option }) => option)) setChoosing(true);
      },
    );
    return () => {
      wanted = false;
    };
  }, [kind, file, downtimeId, choices]);

  const { preview, error } = outcome;
  const current = outcome.choices === choices;
  const unreadable = error instanceof SheetError ? error : undefined;
  const { headings = [], columns = {} } = preview?.reading ?? unreadable?.found ?? {};
  const action = preview?.action;
  const button = action && (
    <Button
      kind="primary"
      disabled={task.busy || !current}
      onClick={() => task.run((onProgress) => action.apply(onProgress).then(() => onImported(action.done)))}
    >
      {action.label}
    </Button>
  );
  return (
    <Panel title={`Preview of ${file.name}`} actions={button}>
      <div class="stack" aria-busy={!current}>
        {!outcome.choices && <Loading />}
        <TaskStatus task={task} doing="Importing" />
        {unreadable && <Issues issues={unreadable.issues} />}
        {error !== undefined && !unreadable && (
          <ErrorState problem={problemOf(error)} retry={() => setChoices({ ...choices })} />
        )}
        {preview && (
          <p role="status">
            <strong>{preview.summary}</strong>{' '}
            {action ? 'Nothing has been changed yet.' : 'There is nothing new to import.'}
          </p>
        )}
        {preview?.reading.notices.slice(0, 20).map((notice) => (
          <Notice key={notice}>{notice}</Notice>
        ))}
        {preview && kind.has === 'units' && (
          <Checkbox
            label="Units that are not listed leave the lineup"
            checked={choices.replace}
            onChange={(replace) => setChoices({ ...choices, replace })}
          />
        )}
        {(headings.length > 0 || choosing) && (
          <ReadingChoices
            {...{ kind, choices, headings }}
            found={columns}
            issues={unreadable?.issues ?? []}
            open={choosing}
            onToggle={setChoosing}
            onChange={setChoices}
          />
        )}
        {preview?.details}
      </div>
    </Panel>
  );
}
