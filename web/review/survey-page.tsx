import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { dayOf, momentOf } from '../../functions/domain/calendar.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import type { Answers } from '../../functions/domain/review/events.ts';
import type { SurveyForm } from '../../functions/domain/review/form.ts';
import { api, problemOf } from '../session/api.ts';
import { recall, remember } from '../session/stored.ts';
import { useApi } from '../session/use-api.ts';
import type { PageProps } from '../shell/page.ts';
import { Button, ErrorState, Loading, Notice, Page } from '../ui/index.ts';
import { Question } from './survey-question.tsx';
import './review.css';

/** Not by token: a reminder brings a new link to the same survey. */
const draftKey = ({ downAt, name }: SurveyForm): string => `survey.${downAt}.${name}`;

function wordsFor({ errors, detail }: Problem, { questions }: SurveyForm): string {
  const faults = errors?.map(({ field, message }) => {
    const asked = questions.find(({ id }) => field === `answers.${id}`);
    return asked ? `The answer to “${asked.text}” ${message}.` : `Please ${message}.`;
  });
  return faults?.join(' ') ?? `${detail} Your answers are still here.`;
}

function Questions({
  form,
  path,
  onSent,
}: {
  form: SurveyForm;
  path: string;
  onSent(form: SurveyForm): void;
}): JSX.Element {
  const key = draftKey(form);
  const [answers, setAnswers] = useState(() => recall<Answers>('localStorage', key) ?? form.answers ?? {});
  const [problem, setProblem] = useState<Problem>();
  const [busy, setBusy] = useState(false);
  const change = (id: string, answer: Answers[string] | undefined): void => {
    const { [id]: _old, ...rest } = answers;
    const changed = answer === undefined ? rest : { ...rest, [id]: answer };
    setAnswers(changed);
    remember('localStorage', key, changed);
  };
  const finish = (sent: SurveyForm): void => {
    remember('localStorage', key, undefined);
    onSent(sent);
  };
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    setBusy(true);
    try {
      finish(await api<SurveyForm>(`${path}/answers`, { body: { answers } }));
    } catch (error) {
      // An earlier try arrived, and only its reply was lost.
      if (problemOf(error).code === 'already-answered') finish({ ...form, answered: true });
      else setProblem(problemOf(error));
    }
    setBusy(false);
  };
  return (
    <form class="stack survey-form" onSubmit={submit}>
      <p>
        {form.anonymous
          ? 'This survey is anonymous: commanders see that you answered, but not what you said. Answers cannot be changed once sent.'
          : `You are answering as ${form.name}, and your name is shown with your answers.`}{' '}
        Skip what does not apply, and leave out patients' details.
      </p>
      {form.questions.map((question) => (
        <Question
          key={question.id}
          question={question}
          answer={answers[question.id]}
          onChange={(answer) => change(question.id, answer)}
        />
      ))}
      {problem && <Notice tone="danger">{wordsFor(problem, form)}</Notice>}
      <Button kind="primary" size="large" type="submit" disabled={busy}>
        {busy ? 'Sending…' : 'Send my answers'}
      </Button>
      <p class="muted small">
        It closes on {momentOf(form.closesAt, form.zone)}. What you type is kept on this device until it is sent.
      </p>
    </form>
  );
}

function Survey({ loaded, path }: { loaded: SurveyForm; path: string }): JSX.Element {
  const [form, setForm] = useState(loaded);
  const changeable = form.open && !(form.anonymous && form.answered);
  const [editing, setEditing] = useState(
    changeable && (!form.answered || recall('localStorage', draftKey(form)) !== undefined),
  );
  const onSent = (sent: SurveyForm): void => {
    setForm(sent);
    setEditing(false);
  };
  return (
    <>
      <p class="muted">
        {form.agencyName}
        <br />
        CAD downtime of {dayOf(form.downAt, form.zone)}
      </p>
      {form.drill && (
        <Notice tone="drill">
          <strong>DRILL.</strong> This survey is about an exercise.
        </Notice>
      )}
      {editing && <Questions {...{ form, path, onSent }} />}
      {!editing && form.answered && <Notice tone="ok">Thank you. Your answers are recorded.</Notice>}
      {!editing && !form.answered && (
        <Notice tone="warn">This survey has closed. If you have something to add, tell a commander.</Notice>
      )}
      {!editing && changeable && <Button onClick={() => setEditing(true)}>Change my answers</Button>}
    </>
  );
}

export default function SurveyPage({ params }: PageProps): JSX.Element {
  const path = `/surveys/${encodeURIComponent(params.token ?? '')}`;
  const { data, problem, reload } = useApi<SurveyForm>(path);
  return (
    <Page title="After-action survey" narrow>
      {data && <Survey key={path} loaded={data} path={path} />}
      {problem?.code === 'link-expired' ? (
        <Notice tone="warn">This survey has closed. If you have something to add, tell a commander.</Notice>
      ) : (
        problem && <ErrorState problem={problem} retry={reload} />
      )}
      {!data && !problem && <Loading />}
    </Page>
  );
}
