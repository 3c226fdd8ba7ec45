import type { JSX } from 'preact';
import { activeResponses, type Card, stageOf } from '../../../functions/domain/cards/card.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { unitNamed } from '../../../functions/domain/units/call-signs.ts';
import { canBeSent } from '../../../functions/domain/units/matrix.ts';
import { onDutyUnits } from '../../../functions/domain/units/state.ts';
import { Button, Menu, StatusBadge } from '../../ui/index.ts';
import { dispatchStep } from '../command-line/reading.ts';
import { printLink } from '../links.ts';
import { makeReal } from '../real-call.ts';
import { sendHere, sendSteps } from '../send-entry.ts';
import { NextStatusButtons } from '../units/unit-dialog.tsx';
import { closeCard, mergeCard, voidCard } from './closing.tsx';
import { EntryLine } from './entry-line.tsx';

/** What a dispatcher does with a card, in reach without scrolling. */
export function CardFooter({ card, state }: { card: Card; state: State }): JSX.Element {
  const cardId = card.id;
  const open = card.status === 'open';
  const free = onDutyUnits(state)
    .filter((unit) => canBeSent(unit) && !state.activeCardIdsByUnit.get(unit.id)?.length)
    .map(({ id }) => id);
  return (
    <div class="card-footer">
      <div class="card-units">
        {activeResponses(card).map((response) => (
          <div key={response.id} class="row">
            <strong class="call-sign">{response.unitId}</strong>
            <StatusBadge status={stageOf(response)} />
            <span class="grow" />
            <NextStatusButtons unitId={response.unitId} stage={stageOf(response)} size="small" />
          </div>
        ))}
      </div>
      <div class="row">
        <div class="grow">
          {open && (
            <EntryLine
              cardId={cardId}
              fields={[{ name: 'send', label: 'Unit to send', suggestions: free }]}
              action="Send"
              hideLabels
              submit={([typed = '']) => sendSteps([dispatchStep(unitNamed(state, typed) ?? typed.toUpperCase(), card)])}
            />
          )}
        </div>
        {open ? (
          <Button onClick={() => closeCard(card)}>Close card</Button>
        ) : (
          <Button onClick={() => sendHere({ type: 'ReopenCard', cardId })}>Reopen</Button>
        )}
        <Menu label="Card actions" upward button>
          <a {...printLink(`card/${cardId}`)}>Print card</a>
          {card.status !== 'merged' && card.status !== 'void' && (
            <>
              <button type="button" onClick={() => mergeCard(card)}>
                Merge into another card
              </button>
              <button type="button" onClick={() => voidCard(card)}>
                Void card
              </button>
            </>
          )}
          {state.downtime.drill && (
            <button type="button" onClick={() => makeReal(card)}>
              This is a real call
            </button>
          )}
        </Menu>
      </div>
    </div>
  );
}
