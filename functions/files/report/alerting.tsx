import type { JSX } from 'preact';
import { shortMomentOf } from '../../domain/calendar.ts';
import { counted } from '../../domain/counting.ts';
import { NOTICE_WORDS } from '../../domain/lifecycle/script.ts';
import type { CallOutResult } from '../../domain/report/alerting.ts';
import { exactly, leftOutWords, someOf } from '../../domain/report/phrases.ts';
import { Meter, Note, type ReportProps, Section, Simulated, Table, Verdict } from './parts.tsx';

const OUTCOME_WORDS = { declined: 'Declined', unreachable: 'Could not be reached', noAnswer: 'No answer' };
const VIA_WORDS: Record<string, string> = { inPerson: 'in person' };

function Broadcasts({ report: { broadcasts, downtime } }: ReportProps): JSX.Element {
  if (broadcasts.length === 0) return <p>There was no radio channel to broadcast on.</p>;
  const unconfirmed = broadcasts.reduce((sum, { missedChannels }) => sum + missedChannels.length, 0);
  return (
    <>
      <Table headings={['Notice', 'Due', '#First channel', '#Every channel', 'Not confirmed on']}>
        {broadcasts.map(({ kind, at, secondsToFirst, secondsToAll, missedChannels }) => (
          <tr key={kind + at}>
            <th scope="row">{NOTICE_WORDS[kind]}</th>
            <td class="wide">{shortMomentOf(at, downtime.zone)}</td>
            <td class="n">{exactly(secondsToFirst)}</td>
            <td class="n">{exactly(secondsToAll)}</td>
            <td>{someOf(missedChannels) || '–'}</td>
          </tr>
        ))}
      </Table>
      <Note>{leftOutWords([unconfirmed, 'of the broadcasts, which nobody confirmed'])}</Note>
    </>
  );
}

function CallOut({ callOut, zone }: { callOut: CallOutResult; zone: string }): JSX.Element {
  const { people, acknowledgeSeconds: times, downAt } = callOut;
  const acknowledged = people.filter(({ outcome }) => outcome === 'acknowledged').length;
  const unpaged = people.filter(({ outboxOnly }) => outboxOnly).length;
  const slowest = Math.max(1, ...people.map(({ secondsFromPage }) => secondsFromPage ?? 0));
  return (
    <>
      <p class="intro">
        {acknowledged} of {counted(people.length, 'person', 'people')} acknowledged the failure of{' '}
        {shortMomentOf(downAt, zone)}
        {times.count > 1 &&
          `: half within ${exactly(times.p50)} of their first page, and 90% within ${exactly(times.p90)}`}
        .
      </p>
      {unpaged > 0 && (
        <p>
          <strong>
            {unpaged === people.length ? 'Nobody was' : `${counted(unpaged, 'person was', 'people were')} not`} really
            paged.
          </strong>{' '}
          The pages only reached the outbox, and were not sent.
        </p>
      )}
      {people.some(({ simulated }) => simulated) && <Simulated>a drill's script answered these pages.</Simulated>}
      <Table headings={['Person', 'Paged as', '#Pages', 'Acknowledged, from the first page', '#Into the outage']}>
        {people.map(
          (
            { name, roles, alternate, pages, outcome, via, seconds, secondsFromPage, expectedAt, outboxOnly },
            index,
          ) => (
            <tr key={index}>
              <th scope="row">{name}</th>
              <td>
                {roles.join(', ')}
                {alternate && <span class="quiet"> (alternate)</span>}
              </td>
              <td class="n">{outboxOnly ? `${pages}, not sent` : pages}</td>
              <td class="wide">
                {outcome === 'acknowledged' ? (
                  <>
                    <Meter share={(secondsFromPage ?? 0) / slowest} /> {exactly(secondsFromPage)}
                    {via && <span class="quiet">, {VIA_WORDS[via] ?? `by ${via}`}</span>}
                    {expectedAt && <span class="quiet">, due {shortMomentOf(expectedAt, zone)}</span>}
                  </>
                ) : (
                  <Verdict good={false}>
                    {outboxOnly && outcome !== 'declined' ? 'Not paged' : OUTCOME_WORDS[outcome]}
                  </Verdict>
                )}
              </td>
              <td class="n">{exactly(seconds)}</td>
            </tr>
          ),
        )}
      </Table>
      <Note>
        {leftOutWords(
          [people.length - acknowledged, 'who did not acknowledge'],
          [acknowledged - times.count, 'reached before any page went out'],
        )}
      </Note>
    </>
  );
}

function RollCalls({ report: { rollCalls, downtime } }: ReportProps): JSX.Element {
  if (rollCalls.length === 0) return <p>No roll call was recorded.</p>;
  const unfinished = rollCalls.filter(({ secondsToComplete }) => secondsToComplete === null).length;
  return (
    <>
      <Table headings={['Started', '#Into the outage', '#Took', 'No answer from']}>
        {rollCalls.map(({ startedAt, secondsToStart, secondsToComplete, unanswered }) => (
          <tr key={startedAt}>
            <th scope="row">{shortMomentOf(startedAt, downtime.zone)}</th>
            <td class="n">{exactly(secondsToStart)}</td>
            <td class="n">
              {secondsToComplete === null ? <Verdict good={false}>Not completed</Verdict> : exactly(secondsToComplete)}
            </td>
            <td>{someOf(unanswered, 12) || '–'}</td>
          </tr>
        ))}
      </Table>
      <Note>{leftOutWords([unfinished, 'not completed'])}</Note>
    </>
  );
}

export function Alerting({ report }: ReportProps): JSX.Element | null {
  if (report.downtime.outages.length === 0) return null;
  const callOuts = report.callOuts.filter(({ people }) => people.length > 0);
  return (
    <Section title="Getting the word out">
      <h3>Radio broadcast</h3>
      <Broadcasts report={report} />
      <h3>Pages</h3>
      {callOuts.length === 0 && <p>Nobody was paged.</p>}
      {callOuts.map((callOut) => (
        <CallOut key={callOut.downAt} callOut={callOut} zone={report.downtime.zone} />
      ))}
      <h3>Roll call</h3>
      <RollCalls report={report} />
    </Section>
  );
}
