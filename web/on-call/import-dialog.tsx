import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Schedule } from '../../functions/domain/agency/schedules.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { counted } from '../../functions/domain/counting.ts';
import { longPeriodWords, weekdayMomentOf } from '../../functions/domain/on-call/gaps.ts';
import { namesOf } from '../../functions/domain/on-call/view.ts';
import type { ScheduleOptions } from '../../functions/files/schedules/entry.ts';
import { readSchedule } from '../../functions/files/schedules/read-schedule.ts';
import { type Issue, SheetError } from '../../functions/files/sheets/issue.ts';
import { requireFileSize } from '../../functions/files/sheets/limits.ts';
import { useAction } from '../readiness/use-action.ts';
import { FileField } from '../records/parts.tsx';
import { problemOf } from '../session/api.ts';
import { exactNow } from '../session/clock.ts';
import { Button, Checkbox, Dialog, Notice, SelectField, Table } from '../ui/index.ts';
import { save } from './save.ts';

const HINT = 'An iCalendar file, or a sheet with Name and Date, and perhaps Start, End and Position';
const DATE_ORDERS = [
  { value: 'monthFirst', label: 'Month first: 04/09 is April 9' },
  { value: 'dayFirst', label: 'Day first: 04/09 is September 4' },
];

type Choices = Pick<ScheduleOptions, 'skipUnknown' | 'sheet' | 'dateOrder'>;
type Outcome = Partial<Awaited<ReturnType<typeof readSchedule>>> & { fault?: string };

export function ImportDialog({
  agency,
  schedule,
  done,
}: {
  agency: Agency;
  schedule: Schedule;
  done(): void;
}): JSX.Element {
  const [file, setFile] = useState<File>();
  const [choices, setChoices] = useState<Choices>({});
  const [{ request, notices = [], fault }, setOutcome] = useState<Outcome>({});
  // A question stays on the screen once it is answered, so that the answer can be changed.
  const [asked, setAsked] = useState<Issue[]>([]);
  const [busy, run] = useAction();
  useEffect(() => {
    let wanted = true;
    setOutcome({});
    const read = async (chosen: File): Promise<Outcome> => {
      try {
        requireFileSize(chosen.size);
        return await readSchedule(new Uint8Array(await chosen.arrayBuffer()), {
          ...choices,
          agency,
          schedule,
          now: exactNow(),
        });
      } catch (error) {
        if (error instanceof SheetError) setAsked((before) => [...before, ...error.issues]);
        return { fault: problemOf(error).detail };
      }
    };
    if (file) void read(file).then((outcome) => wanted && setOutcome(outcome));
    return () => {
      wanted = false;
    };
  }, [file, choices]);

  const choose = (chosen: File | undefined): void => {
    setFile(chosen);
    setChoices({});
    setAsked([]);
  };
  const question = (name: 'sheet' | 'dateOrder', label: string, options: typeof DATE_ORDERS): JSX.Element | false =>
    asked.some(({ option }) => option === name) && (
      <SelectField
        label={label}
        value={choices[name]}
        options={[{ value: '', label: 'Choose…' }, ...options]}
        onChange={(value) => setChoices({ ...choices, [name]: value || undefined })}
      />
    );
  const worksheets = asked.find(({ option }) => option === 'sheet')?.among ?? [];
  const button = (
    <Button
      kind="primary"
      disabled={busy || !request}
      onClick={() => run(() => save(schedule, 'PUT', 'shifts', request).then(done))}
    >
      Import{request && ` ${counted(request.shifts.length, 'shift')}`}
    </Button>
  );
  return (
    <Dialog title={`Import shifts for ${schedule.title}`} onClose={done} actions={button} wide>
      <FileField
        label="File"
        hint={HINT}
        accept=".ics,.ical,.csv,.tsv,.txt,.xlsx,.xls,.ods"
        disabled={busy}
        onChange={choose}
      />
      {question(
        'sheet',
        'Worksheet',
        worksheets.map((value) => ({ value, label: value })),
      )}
      {question('dateOrder', 'Dates', DATE_ORDERS)}
      {asked.length > 0 && (
        <Checkbox
          label="Skip unknown names"
          checked={choices.skipUnknown}
          onChange={(skipUnknown) => setChoices({ ...choices, skipUnknown })}
        />
      )}
      {fault && (
        <Notice tone="danger">
          {fault.split('\n').map((line) => (
            <p key={line}>{line}</p>
          ))}
        </Notice>
      )}
      {notices.map((notice) => (
        <Notice key={notice} tone="warn">
          {notice}
        </Notice>
      ))}
      {request && (
        <>
          <p>
            These take the place of any shifts that were imported for {longPeriodWords(request, agency.zone)}. Trades
            and sick calls stay.
          </p>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
          <div class="on-call-preview" tabIndex={0}>
            <Table head={['From', 'Until', 'On duty']}>
              {request.shifts.map(({ from, to, personIds }) => (
                <tr key={`${from} ${to} ${personIds}`}>
                  <td>{weekdayMomentOf(from, agency.zone)}</td>
                  <td>{weekdayMomentOf(to, agency.zone)}</td>
                  <td>{namesOf(agency, personIds) || 'Nobody'}</td>
                </tr>
              ))}
            </Table>
          </div>
        </>
      )}
    </Dialog>
  );
}
