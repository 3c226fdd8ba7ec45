import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { SUPERVISORS } from '../../../functions/domain/access/roles.ts';
import type { Agency } from '../../../functions/domain/agency/schema.ts';
import type { Card } from '../../../functions/domain/cards/card.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { dayAndTime, may } from '../../session/session.ts';
import { CardFieldList } from './card-fields.tsx';
import { History } from './history.tsx';
import { Notes, OthersTold } from './others-told.tsx';
import { ResponseSection } from './responses.tsx';
import { coastGuardSpecs, outcomeSpecs, PLAN_SPECS } from './specs.ts';

function Part(props: { name: string; title?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="card-part" data-part={props.name}>
      <h3>{props.title ?? props.name}</h3>
      {props.children}
    </div>
  );
}

/** What follows the call-taker's part, once the call is saved. */
export function CardParts({ card, state, agency }: { card: Card; state: State; agency: Agency }): JSX.Element {
  const [history, setHistory] = useState(false);
  const historyPart = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (history) historyPart.current?.parentElement?.scrollTo({ top: historyPart.current.offsetTop });
  }, [history]);
  return (
    <>
      <div data-part="Notes">
        <Notes card={card} />
      </div>
      {may(SUPERVISORS) && (
        <Part name="Supervisor’s plan">
          <div class="pad">
            <CardFieldList sheet={card} specs={PLAN_SPECS} plan />
          </div>
        </Part>
      )}
      <Part name="Units">
        {card.responses.length === 0 && <p class="muted">No unit has been sent.</p>}
        {card.responses.map((response) => (
          <ResponseSection key={response.id} {...{ card, response, agency }} />
        ))}
        <div class="pad">
          <CardFieldList sheet={card} specs={outcomeSpecs(agency)} />
        </div>
      </Part>
      <Part name="Police" title="Police and other agencies">
        <OthersTold {...{ card, agency }} />
      </Part>
      <Part name="Coast Guard">
        <div class="pad">
          <CardFieldList sheet={card} specs={coastGuardSpecs(card.fields)} />
        </div>
        {card.supervisorTold && <p class="muted">The supervisor was told at {dayAndTime(card.supervisorTold.at)}.</p>}
      </Part>
      <details
        ref={historyPart}
        class="card-part"
        data-part="History"
        onToggle={(event) => setHistory(event.currentTarget.open)}
      >
        <summary>History</summary>
        {history && <History {...{ card, state }} />}
      </details>
    </>
  );
}
