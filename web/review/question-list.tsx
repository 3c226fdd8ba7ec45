import type { JSX } from 'preact';
import type { SurveyQuestion } from '../../functions/domain/agency/schema.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import { newId } from '../session/ids.ts';
import { Button, errorFor, Panel, SelectField, TextField } from '../ui/index.ts';

const KINDS = [
  { value: 'scale', label: 'Scale of 1 to 5' },
  { value: 'yesNo', label: 'Yes or no' },
  { value: 'text', label: 'Comment' },
] as const;

interface Props {
  questions: SurveyQuestion[];
  problem?: Problem;
  onChange(questions: SurveyQuestion[]): void;
}

export function QuestionList({ questions, problem, onChange }: Props): JSX.Element {
  const add = (): void => onChange([...questions, { id: `q${newId().slice(0, 8)}`, text: '', kind: 'scale' }]);
  return (
    <Panel
      title="Questions"
      actions={
        <Button size="small" onClick={add}>
          Add a question
        </Button>
      }
    >
      {questions.map((question, index) => {
        const name = `Question ${index + 1}`;
        const change = (fields: Partial<SurveyQuestion>): void =>
          onChange(questions.with(index, { ...question, ...fields }));
        const rest = questions.toSpliced(index, 1);
        return (
          <div key={question.id} class="review-question">
            <TextField
              label={name}
              hideLabel
              value={question.text}
              maxLength={500}
              error={errorFor(problem, `questions[${index}].text`)}
              onChange={(text) => change({ text })}
            />
            <SelectField
              label={`Kind of ${name.toLowerCase()}`}
              hideLabel
              value={question.kind}
              options={KINDS}
              onChange={(kind) => change({ kind })}
            />
            <Button
              kind="quiet"
              size="small"
              aria-label={`Move ${name.toLowerCase()} up`}
              disabled={index === 0}
              onClick={() => onChange(rest.toSpliced(index - 1, 0, question))}
            >
              Up
            </Button>
            <Button
              kind="quiet"
              size="small"
              aria-label={`Remove ${name.toLowerCase()}`}
              onClick={() => onChange(rest)}
            >
              Remove
            </Button>
          </div>
        );
      })}
      <p class="muted small">Word each question so that 5, or yes, is good. Low scores propose needs.</p>
    </Panel>
  );
}
