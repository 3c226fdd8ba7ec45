import type { JSX } from 'preact';
import { type Card, isWaiting } from '../../../functions/domain/cards/card.ts';
import { cardsLike } from '../../../functions/domain/cards/duplicates.ts';
import { openCards } from '../../../functions/domain/cards/state.ts';
import { coastGuardNextStep } from '../../../functions/domain/coast-guard/next-step.ts';
import { planWords } from '../../../functions/domain/dispatch/plan.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { joined } from '../../downtime/labels.ts';
import { agency, dayAndTime } from '../../session/session.ts';
import { Button, Notice } from '../../ui/index.ts';
import { showCard } from '../desk.ts';
import { sendHere } from '../send-entry.ts';
import type { Sheet } from './card-fields.tsx';
import { mergeCard } from './closing.tsx';
import { typedText } from './typing.ts';

const DUPLICATES_SHOWN = 2;

/** Follows the typing, so that the call-taker can say "help is on its way" before the caller has finished. */
export function Duplicates({ sheet, card, state }: { sheet: Sheet; card?: Card; state: State }): JSX.Element | null {
  if (card && card.status !== 'open') return null;
  const call = {
    location: typedText(sheet.id, 'location') || sheet.fields.location,
    apartment: typedText(sheet.id, 'apartment') || sheet.fields.apartment,
    callbackNumber: typedText(sheet.id, 'callbackNumber') || sheet.fields.callbackNumber,
  };
  const others = openCards(state).filter(
    ({ id, notDuplicateOf }) =>
      id !== sheet.id && !notDuplicateOf.includes(sheet.id) && !card?.notDuplicateOf.includes(id),
  );
  return (
    <>
      {cardsLike(call, others)
        .slice(0, DUPLICATES_SHOWN)
        .map(({ card: other, by }) => {
          const { callType, hazard } = other.fields;
          const units = other.responses.map(({ unitId }) => unitId).join(', ') || 'no unit yet';
          const actions = (
            <>
              <Button size="small" onClick={() => showCard(other.id)}>
                Show
              </Button>
              {card && (
                <Button
                  size="small"
                  onClick={() => (card.receivedAt < other.receivedAt ? mergeCard(other, card) : mergeCard(card, other))}
                >
                  Merge
                </Button>
              )}
            </>
          );
          return (
            <Notice key={other.id} tone="warn" actions={actions}>
              <strong>Possible duplicate:</strong> run {other.runNumber} has the same{' '}
              {by === 'address' ? 'address' : 'call-back number'} (
              {[dayAndTime(other.receivedAt), callType, units].filter(Boolean).join(', ')}).
              {hazard && <strong> Hazard there: {hazard}</strong>}
            </Notice>
          );
        })}
    </>
  );
}

function Ended({ card, state }: { card: Card; state: State }): JSX.Element | null {
  const { ended, status, mergedInto } = card;
  if (!ended) return null;
  const how = ended.handedToCad ? 'Handed to CAD' : status === 'void' ? 'Voided' : 'Closed';
  const survivor = mergedInto && (
    <Button size="small" onClick={() => showCard(mergedInto)}>
      Show it
    </Button>
  );
  return (
    <Notice tone="neutral" actions={survivor}>
      <strong>{mergedInto ? `Merged into run ${state.cards.get(mergedInto)?.runNumber}` : how}</strong> at{' '}
      {dayAndTime(ended.at)} by {ended.by}
      {ended.reason && `: ${ended.reason}`}
    </Notice>
  );
}

/** What must be seen whichever part of the card is in view. */
export function Warnings({ card, state }: { card: Card; state: State }): JSX.Element {
  const { id: cardId, fields, queuedFor, supervisorTold, status } = card;
  const next = status === 'open' && coastGuardNextStep(fields, agency.value);
  const plan =
    status === 'open' && joined([isWaiting(card) && fields.rank && `rank ${fields.rank}`, planWords(card)], ', ');
  const tell = !supervisorTold && (
    <Button size="small" onClick={() => sendHere({ type: 'TellSupervisor', cardId })}>
      Supervisor told
    </Button>
  );
  const unqueue = (
    <Button size="small" onClick={() => sendHere({ type: 'UnqueueCall', cardId })}>
      Stop holding
    </Button>
  );
  return (
    <>
      {fields.hazard && (
        <p class="card-hazard">
          <strong>⚠ HAZARD</strong> {fields.hazard}
        </p>
      )}
      <Ended {...{ card, state }} />
      {plan && (
        <Notice>
          <strong>Supervisor’s plan:</strong> {plan}
        </Notice>
      )}
      {next && (
        <Notice actions={tell}>
          <strong>Coast Guard, next step:</strong> {next.text}
        </Notice>
      )}
      {queuedFor && <Notice actions={unqueue}>Queued for {queuedFor}.</Notice>}
    </>
  );
}
