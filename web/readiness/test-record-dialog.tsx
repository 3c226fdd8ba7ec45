import type { JSX } from 'preact';
import type { TestPageRecord } from '../../functions/domain/readiness/test-page.ts';
import { dayAndTime } from '../session/session.ts';
import { useApi } from '../session/use-api.ts';
import { Badge, Dialog, ErrorState, Loading, Notice, Table, type Tone } from '../ui/index.ts';

type Person = TestPageRecord['people'][number];
type Result = NonNullable<Person['sms']>;

const STATES: Record<Result['state'], [Tone, string]> = {
  waiting: ['neutral', 'Waiting'],
  notSent: ['warn', 'Not sent'],
  sent: ['info', 'Sent'],
  delivered: ['ok', 'Delivered'],
  failed: ['danger', 'Failed'],
};

const CALL_WORDS: Partial<Record<Result['state'], string>> = { sent: 'Placed', delivered: 'Picked up' };

function ResultCell({ result, call }: { result?: Result; call?: boolean }): JSX.Element {
  if (!result) return <td class="muted">None</td>;
  const [tone, words] = STATES[result.outboxOnly && result.state !== 'failed' ? 'notSent' : result.state];
  const heard = call && !result.outboxOnly && CALL_WORDS[result.state];
  return (
    <td>
      <Badge tone={tone}>{heard || words}</Badge> {result.reason}
    </td>
  );
}

function AnswerCell({ person: { answer, unclearReply } }: { person: Person }): JSX.Element {
  if (!answer) return <td class="muted">{unclearReply ? `Unclear reply: “${unclearReply}”` : 'No answer'}</td>;
  return (
    <td>
      <Badge tone="ok">Answered</Badge> {dayAndTime(answer.at)}, by {answer.via}
    </td>
  );
}

export function TestRecordDialog({ number, onClose }: { number: number; onClose(): void }): JSX.Element {
  const { data: record, problem, reload } = useApi<TestPageRecord>(`/test-pages/${number}`, { everyMs: 3000 });
  const calls = record?.people.some(({ voice }) => voice);
  return (
    <Dialog title={`Test page ${number}`} onClose={onClose} wide>
      {problem ? <ErrorState problem={problem} retry={reload} /> : !record && <Loading />}
      {record && (
        <>
          <p>
            Started {dayAndTime(record.at)}. {record.counts.answered} of {record.counts.people} answered.{' '}
            {record.sending && 'The rest is going out at the paging rate.'}
          </p>
          {record.stopped && <Notice tone="warn">Stopped. {record.stopped}</Notice>}
          <Table head={['Name', 'Text', 'Email', ...(calls ? ['Call'] : []), 'Answer']}>
            {record.people.map((person) => (
              <tr key={person.id}>
                <td class="nowrap">{person.name}</td>
                <ResultCell result={person.sms} />
                <ResultCell result={person.email} />
                {calls && <ResultCell result={person.voice} call />}
                <AnswerCell person={person} />
              </tr>
            ))}
          </Table>
        </>
      )}
    </Dialog>
  );
}
