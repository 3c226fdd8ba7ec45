import type { JSX } from 'preact';
import { momentOf } from '../../domain/calendar.ts';
import { counted } from '../../domain/counting.ts';
import { isLowScore } from '../../domain/report/findings.ts';
import { leftOutWords } from '../../domain/report/phrases.ts';
import type { QuestionResult, SurveyResults } from '../../domain/review/results.ts';
import { Meter, Note, type ReportProps, Section, Simulated, Table } from './parts.tsx';

function scoreWords(kind: QuestionResult['kind'], score: number | undefined): string {
  if (score === undefined) return '–';
  return kind === 'scale' ? score.toFixed(1) : `${score}% yes`;
}

function Scores({ survey }: { survey: SurveyResults }): JSX.Element | null {
  const scored = survey.questions.filter(({ kind }) => kind !== 'text');
  if (scored.length === 0) return null;
  const roles = survey.roles.length > 1 ? survey.roles : [];
  return (
    <>
      <Table
        headings={['Question', 'Everyone', ...roles.map(({ role, people }) => `#${role} (${people})`), '#Skipped']}
      >
        {scored.map(({ id, text, kind, score, byRole, skipped }) => (
          <tr key={id}>
            <th scope="row">{text}</th>
            <td class="wide">
              <Meter share={(score ?? 0) / (kind === 'scale' ? 5 : 100)} bad={isLowScore(kind, score)} />{' '}
              {scoreWords(kind, score)}
              {isLowScore(kind, score) && <strong class="bad"> low</strong>}
            </td>
            {roles.map(({ role }, index) => (
              <td key={role} class="n">
                {scoreWords(kind, byRole[index]?.score)}
              </td>
            ))}
            <td class="n quiet">{skipped}</td>
          </tr>
        ))}
      </Table>
      <Note>
        Scores are means, from 1 (poor) to 5 (good).
        {roles.length === 0 && ` Answered by: ${survey.roles[0]?.role.toLowerCase()}.`}
        {survey.anonymous && ' Roles with fewer than three answers are joined, so that nobody can be picked out.'}
      </Note>
    </>
  );
}

function Comments({ question: { text, comments, answers } }: { question: QuestionResult }): JSX.Element {
  return (
    <>
      <h3>{text}</h3>
      {answers === 0 && <p>No comments.</p>}
      {[...new Set(comments.map((each) => each.text))].map((said) => {
        const same = comments.filter((each) => each.text === said);
        const by = same.flatMap(({ name }) => name ?? []).join(', ') || (same.length > 1 && `${same.length} people`);
        return (
          <blockquote key={said}>
            <span class="typed">{said}</span>
            {by && <span class="quiet"> — {by}</span>}
          </blockquote>
        );
      })}
      {answers > comments.length && (
        <Note>{leftOutWords([answers - comments.length, 'more, which are in the log'])}</Note>
      )}
    </>
  );
}

function standingOf(survey: SurveyResults, zone: string): string {
  const { waiver, answered, asked, responsePercent, closedAt, closesAt, anonymous } = survey;
  if (waiver) return `Waived by ${waiver.by} on ${momentOf(waiver.at, zone)}: ${waiver.reason}`;
  if (!closesAt) return 'The survey has not been sent.';
  const when = closedAt ? `It closed on ${momentOf(closedAt, zone)}` : `It is open until ${momentOf(closesAt, zone)}`;
  return `${answered} of ${counted(asked, 'person', 'people')} answered (${responsePercent}%)${anonymous ? ', anonymously' : ''}. ${when}.`;
}

export function SurveySection({ report: { survey, downtime, surveyOutboxOnly } }: ReportProps): JSX.Element {
  const { answered, simulated, withheld, asked, status } = survey;
  const why = status === 'compiled' ? 'whose sealed answers were not found' : 'sealed until the survey closes';
  const lone = status === 'compiled' && answered === 1;
  return (
    <Section title="Survey">
      <p class="intro">{standingOf(survey, downtime.zone)}</p>
      {surveyOutboxOnly && (
        <p>
          The invitation to {counted(surveyOutboxOnly, 'person', 'people')} only reached the outbox, and was not sent.
        </p>
      )}
      {simulated > 0 && (
        <Simulated>
          a script made up {simulated === answered ? 'all' : simulated} of these answers. No person gave them.
        </Simulated>
      )}
      {answered > withheld && (
        <>
          <Scores survey={survey} />
          {survey.questions.map((each) => each.kind === 'text' && <Comments key={each.id} question={each} />)}
        </>
      )}
      {asked > 0 && (
        <Note>
          {leftOutWords(
            [asked - answered, 'who did not answer'],
            [withheld, lone ? 'discarded, since a lone anonymous answer would name its author' : why],
          )}
        </Note>
      )}
    </Section>
  );
}
