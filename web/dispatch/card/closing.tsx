import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { activeResponses, type Card, isTransport } from '../../../functions/domain/cards/card.ts';
import { listMissing, missingFrom } from '../../../functions/domain/cards/checks.ts';
import { openCards } from '../../../functions/domain/cards/state.ts';
import type { Problem } from '../../../functions/domain/problem.ts';
import { agency } from '../../session/session.ts';
import { askText, Button, Dialog, Notice, showDialog, TextField, toast } from '../../ui/index.ts';
import { runWords, type Step } from '../command-line/reading.ts';
import { cardNumbered, Unclear } from '../command-line/vocabulary.ts';
import { board, showCard, shownCardId } from '../desk.ts';
import { inTurn, sendHere, sendSteps, sendUndoable } from '../send-entry.ts';
import { CardFieldList } from './card-fields.tsx';
import { ResponseFieldList } from './responses.tsx';
import { callSpecs, outcomeSpecs, responseSpecs } from './specs.ts';

const closeStep = (
  card: Card,
  more: { disposition?: string; incompleteReason?: string; clearUnits?: boolean },
): Step => ({
  says: `Close ${runWords(card)}`,
  command: { type: 'CloseCard', cardId: card.id, ...more },
});

function putAway(cardId: string): void {
  if (shownCardId.peek() === cardId) showCard(undefined);
}

/** Just the fields that are missing, so that nobody has to hunt through the card for them. */
function CloseDialog(props: { opened: Card; disposition?: string; done(): void }): JSX.Element | null {
  const { opened, disposition, done } = props;
  const [reason, setReason] = useState('');
  const [problem, setProblem] = useState<Problem>();
  const card = board.value?.cards.get(opened.id);
  if (!card || !agency.value) return null;
  const settings = agency.value;
  const missing = missingFrom({ ...opened, fields: { disposition, ...opened.fields } }).filter(
    ({ field }) => !field.endsWith('.available'),
  );
  const lacks = (path: string): boolean => missing.some(({ field }) => field === path);
  const active = activeResponses(card).map(({ unitId }) => unitId);
  const submit = async (): Promise<void> => {
    // Leaving the field saves it, ahead of the close.
    const field = document.activeElement as HTMLElement | null;
    field?.blur();
    field?.focus();
    const more = { disposition, incompleteReason: reason.trim() || undefined, clearUnits: active.length > 0 };
    const sent = await inTurn(() => sendSteps([closeStep(card, more)], { quiet: true }));
    setProblem(sent.problem);
    if (!sent.ok) return;
    done();
    putAway(card.id);
  };
  const actions = (
    <Button kind="primary" type="submit">
      {active.length > 0 ? `Clear ${active.join(', ')} and close card` : 'Close card'}
    </Button>
  );
  const ownSpecs = [...callSpecs(settings), ...outcomeSpecs(settings)].filter(({ name }) => lacks(`fields.${name}`));
  return (
    <Dialog title={`Close run ${card.runNumber}`} onClose={done} onSubmit={submit} actions={actions}>
      {missing.length > 0 && <p>It still needs {listMissing(missing)}.</p>}
      <div class="pad">
        <CardFieldList sheet={card} specs={ownSpecs.map((spec) => ({ ...spec, width: 6 }))} />
        {card.responses.map((response, index) => {
          const specs = responseSpecs(settings, isTransport(response))
            .filter(({ name }) => lacks(`responses[${index}].fields.${name}`))
            .map((spec) => ({ ...spec, width: 6, label: `${response.unitId} ${spec.label.toLowerCase()}` }));
          return <ResponseFieldList key={response.id} {...{ card, response, specs }} />;
        })}
      </div>
      {card.police && !card.police.delivered && (
        <Notice
          tone="warn"
          actions={
            <Button onClick={() => sendHere({ type: 'DeliverPoliceCard', cardId: card.id })}>Handed over</Button>
          }
        >
          Its police card has not been handed over.
        </Notice>
      )}
      <TextField label="Or say why it is closed incomplete" value={reason} onChange={setReason} maxLength={500} />
      {problem && <Notice tone="danger">{problem.detail}</Notice>}
    </Dialog>
  );
}

export async function closeWithWhatIsMissing(cardId: string, disposition?: string): Promise<void> {
  const opened = board.peek()?.cards.get(cardId);
  if (opened) await showDialog((done) => <CloseDialog {...{ opened, disposition }} done={() => done()} />);
}

export async function closeCard(card: Card): Promise<void> {
  const sent = await inTurn(() => sendSteps([closeStep(card, {})], { quiet: true }));
  if (sent.ok) putAway(card.id);
  else if (sent.problem?.code === 'card-incomplete') await closeWithWhatIsMissing(card.id);
  else if (sent.problem) toast(sent.problem.detail, 'danger');
}

export async function voidCard(card: Card): Promise<void> {
  const reason = await askText({
    title: `Void run ${card.runNumber}?`,
    detail: 'For a card that was opened by mistake. It keeps its number and history, and can be reopened.',
    label: 'Reason',
    action: 'Void card',
    suggestions: ['Opened by mistake', 'Test'],
  });
  if (reason)
    await sendUndoable({ says: `Void ${runWords(card)}`, command: { type: 'VoidCard', cardId: card.id, reason } });
}

export async function mergeCard(card: Card, likely?: Card): Promise<void> {
  const state = board.peek();
  if (!state) return;
  const number = await askText({
    title: `Merge run ${card.runNumber} into another`,
    detail: `Its units, notes and details move to the other card${likely ? `, ${runWords(likely)}` : ''}.`,
    label: 'Run number that goes on',
    action: 'Merge',
    initial: likely?.runNumber,
    suggestions: openCards(state).flatMap(({ id, runNumber }) => (id === card.id ? [] : runNumber)),
  });
  if (!number) return;
  try {
    const into = cardNumbered(board.peek() ?? state, number);
    if (!into) throw new Unclear(`There is no run ${number}.`);
    if ((await sendHere({ type: 'MergeCard', cardId: card.id, intoCardId: into.id })).ok) showCard(into.id);
  } catch (error) {
    if (!(error instanceof Unclear)) throw error;
    toast(error.message, 'danger');
  }
}
