import type { JSX } from 'preact';
import type { SurveyQuestion } from '../../functions/domain/agency/schema.ts';
import { LONGEST_COMMENT } from '../../functions/domain/review/answers.ts';
import type { Answers } from '../../functions/domain/review/events.ts';
import { TextField } from '../ui/index.ts';

type Answer = Answers[string];

const CHOICES: Record<'scale' | 'yesNo', [Answer, string][]> = {
  scale: [1, 2, 3, 4, 5].map((score) => [score, String(score)]),
  yesNo: [
    [true, 'Yes'],
    [false, 'No'],
  ],
};

interface Props {
  question: SurveyQuestion;
  answer: Answer | undefined;
  /** Undefined skips the question. */
  onChange(answer: Answer | undefined): void;
}

export function Question({ question: { id, text, kind }, answer, onChange }: Props): JSX.Element {
  if (kind === 'text') {
    const typed = String(answer ?? '');
    // No `maxLength`: it would cut pasted text short without a word.
    const over = typed.trim().length - LONGEST_COMMENT;
    const error = over > 0 ? `Shorten this by ${over} characters.` : undefined;
    return <TextField class="survey-question" label={text} rows={4} value={typed} {...{ error, onChange }} />;
  }
  return (
    <fieldset class="survey-question">
      <legend>{text}</legend>
      <div class="survey-choices">
        {CHOICES[kind].map(([value, label]) => (
          <label key={label}>
            <input
              type="radio"
              name={id}
              checked={answer === value}
              onChange={() => onChange(value)}
              onClick={() => answer === value && onChange(undefined)}
            />
            {label}
          </label>
        ))}
      </div>
      {kind === 'scale' && (
        <div class="survey-ends muted small">
          <span>1 is poor</span>
          <span>5 is good</span>
        </div>
      )}
    </fieldset>
  );
}
