import type { JSX } from 'preact';
import { shortMomentOf } from '../../domain/calendar.ts';
import { counted, figure } from '../../domain/counting.ts';
import { BACK_ENTRY_WORDS } from '../../domain/hybrid/back-entry.ts';
import { FLAG_WORDS } from '../../domain/report/loose-ends.ts';
import { someOf } from '../../domain/report/phrases.ts';
import { LeftOut, type ReportProps, Section, Table } from './parts.tsx';

function Checklists({ report: { checklists } }: ReportProps): JSX.Element {
  const { due, ticked, lists, leftOut } = checklists;
  if (due === 0) return <p>No checklist item fell due.</p>;
  return (
    <>
      <p class="intro">
        {ticked} of {counted(due, 'item')} checked off.
      </p>
      <Table headings={['Role', '#Checked off', 'Missed']}>
        {lists.map(({ title, due, missed }) => (
          <tr key={title}>
            <th scope="row">{title}</th>
            <td class="n">
              {due - missed.length} of {due}
            </td>
            <td>
              {missed.length === 0 ? (
                '–'
              ) : (
                <ul>
                  {missed.map((text) => (
                    <li key={text}>{text}</li>
                  ))}
                </ul>
              )}
            </td>
          </tr>
        ))}
      </Table>
      <LeftOut reasons={[[leftOut, 'that are standing instructions for crews, or not due until the review closes']]} />
    </>
  );
}

function Flags({ report: { flags } }: ReportProps): JSX.Element {
  if (flags.raised === 0) return <p>Nothing was flagged.</p>;
  return (
    <>
      <p class="intro">
        {counted(flags.raised, 'flag')} on {counted(flags.cards, 'card')}, with {figure(flags.open)} not resolved.
        Flagged cards count in every figure.
      </p>
      <Table headings={['Why', '#Flags', '#Not resolved', 'Runs']}>
        {flags.kinds.map(({ kind, raised, open, cards, runNumbers }) => (
          <tr key={kind}>
            <th scope="row" class="wide">
              {FLAG_WORDS[kind]}
            </th>
            <td class="n">{figure(raised)}</td>
            <td class="n">{figure(open)}</td>
            <td class="quiet">{someOf(runNumbers, runNumbers.length, cards) || '–'}</td>
          </tr>
        ))}
      </Table>
    </>
  );
}

function Backlog({ report: { backlog, incidents, downtime } }: ReportProps): JSX.Element {
  const { entered, lastEnteredAt, oldestOwedAt, classes } = backlog;
  if (downtime.terminalsOnly && backlog.owed === 0) return <p>None was needed, since CAD worked at the desk.</p>;
  if (incidents === 0) return <p>There were no cards to enter in CAD.</p>;
  return (
    <>
      <p class="intro">
        {figure(entered)} of {counted(entered + backlog.owed, 'card')} entered in CAD
        {lastEnteredAt && `, the last on ${shortMomentOf(lastEnteredAt, downtime.zone)}`}.
        {oldestOwedAt && ` The oldest not entered was received on ${shortMomentOf(oldestOwedAt, downtime.zone)}.`}
        {oldestOwedAt && downtime.drill && " A drill's cards need not be entered."}
      </p>
      {classes.length > 0 && (
        <Table headings={['Not in CAD', '#Cards', 'Runs']}>
          {classes.map((each) => (
            <tr key={each.class}>
              <th scope="row" class="wide">
                {BACK_ENTRY_WORDS[each.class].title}
              </th>
              <td class="n">{figure(each.owed)}</td>
              <td class="quiet">{someOf(each.runNumbers, each.runNumbers.length, each.owed)}</td>
            </tr>
          ))}
        </Table>
      )}
    </>
  );
}

export function LooseEnds({ report }: ReportProps): JSX.Element {
  return (
    <Section title="Procedure and records">
      <h3>Checklists</h3>
      <Checklists report={report} />
      <h3>Flagged cards</h3>
      <Flags report={report} />
      <h3>Back-entry</h3>
      <Backlog report={report} />
    </Section>
  );
}
