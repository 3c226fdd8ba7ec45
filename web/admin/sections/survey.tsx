import type { JSX } from 'preact';
import { Amount, Check, Choice, Duration, Text } from '../inputs.tsx';
import { type Column, Group, idFor, Rows } from '../lists.tsx';

const KINDS = { scale: 'Scale of 1 to 5', yesNo: 'Yes or no', text: 'Free text' };

const COLUMNS: Column[] = [
  { heading: 'Text', field: 'text', width: 'wide', input: (bound) => <Text {...bound} rows={1} /> },
  { heading: 'Answer', field: 'kind', width: 'short', input: (bound) => <Choice {...bound} options={KINDS} /> },
];

export function Survey(): JSX.Element {
  return (
    <>
      <Group
        title="Survey questions"
        about="Sent to supervisors after a downtime. A commander can edit each one first."
      >
        <Rows
          path={['survey', 'questions']}
          noun="question"
          columns={COLUMNS}
          make={() => ({ id: idFor('question'), kind: 'scale' })}
          ordered
        />
      </Group>
      <Group title="Sending" about="Only those who have not answered are reminded.">
        <Check path={['survey', 'whenNeeded']} label="Wait for a commander to send or waive it" />
        <Check path={['survey', 'anonymous']} label="Answers are anonymous" />
        <div class="fields">
          <Duration path={['timers', 'surveyDelaySeconds']} label="Send after" hint="From back to normal" />
          <Duration path={['timers', 'surveyReminderSeconds']} label="Remind every" />
          <Amount path={['survey', 'reminders']} label="Reminders at most" />
          <Duration path={['timers', 'surveyCloseSeconds']} label="Close after" />
          <Duration path={['timers', 'actionReminderSeconds']} label="Chase overdue actions every" />
        </div>
      </Group>
    </>
  );
}
