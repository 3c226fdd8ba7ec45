import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../../functions/domain/counting.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import type { SurveyEdits } from '../../functions/domain/review/events.ts';
import { askText, Button, Checkbox, confirmAction, Notice, Panel, toast } from '../ui/index.ts';
import type { ReviewProps } from './next-step.ts';
import { QuestionList } from './question-list.tsx';

export function SurveyEditor({ review: { survey, people, phase, seq }, send }: ReviewProps): JSX.Element {
  // Only what was touched is sent, so that whoever is paged later still joins an untouched list of recipients.
  const [edits, setEdits] = useState<SurveyEdits>({});
  const [saved, setSaved] = useState(true);
  const [problem, setProblem] = useState<Problem>();
  const { questions, recipientIds, anonymous, held } = {
    ...survey,
    recipientIds: survey.recipients.map(({ personId }) => personId),
    ...edits,
  };
  // Saved edits give way to the server's copy, so that a later save cannot undo another commander's.
  useEffect(() => {
    if (saved) setEdits({});
  }, [seq]);
  const edit = (change: SurveyEdits): void => {
    setEdits({ ...edits, ...change });
    setSaved(false);
  };
  const save = async (): Promise<boolean> => {
    setProblem(undefined);
    const done = saved || (await send({ type: 'EditSurvey', ...edits }, { onProblem: setProblem }));
    setSaved(done);
    return done;
  };
  const sendNow = async (): Promise<void> => {
    const detail = `${counted(recipientIds.length, 'person gets', 'people get')} a personal link. The survey cannot be changed afterward.`;
    if ((await save()) && (await confirmAction('Send the survey?', detail, 'Send it')))
      await send({ type: 'SendSurvey' });
  };
  const waive = async (): Promise<void> => {
    const reason = await askText({
      title: 'Waive the survey',
      label: 'Why is none needed?',
      action: 'Waive it',
      maxLength: 500,
    });
    if (reason) await send({ type: 'WaiveSurvey', reason });
  };
  return (
    <div class="stack">
      <div class="row">
        <Button kind="primary" disabled={phase !== 'review'} onClick={sendNow}>
          Send now
        </Button>
        <Button disabled={saved} onClick={async () => (await save()) && toast('The survey is saved.')}>
          Save changes
        </Button>
        <Button disabled={phase !== 'review'} onClick={waive}>
          Waive
        </Button>
        {!saved && <strong role="status">Not saved yet</strong>}
      </div>
      {problem && <Notice tone="danger">{problem.detail}</Notice>}
      {saved && survey.unsendable && <Notice tone="warn">{survey.unsendable}</Notice>}
      <div class="review-editor">
        <QuestionList {...{ questions, problem }} onChange={(changed) => edit({ questions: changed })} />
        <div class="stack">
          <Panel title="Settings">
            <div>
              <Checkbox label="Anonymous" checked={anonymous} onChange={(on) => edit({ anonymous: on })} />
              <Checkbox
                label="Hold it until a commander sends it"
                checked={held}
                onChange={(on) => edit({ held: on })}
              />
            </div>
          </Panel>
          <Panel title={`Recipients (${recipientIds.length})`}>
            <div>
              {people.map(({ personId, name, title }) => (
                <Checkbox
                  key={personId}
                  label={
                    <>
                      {name} <span class="muted small">{title}</span>
                    </>
                  }
                  checked={recipientIds.includes(personId)}
                  onChange={(on) =>
                    edit({
                      recipientIds: on ? [...recipientIds, personId] : recipientIds.filter((id) => id !== personId),
                    })
                  }
                />
              ))}
            </div>
          </Panel>
        </div>
      </div>
    </div>
  );
}
