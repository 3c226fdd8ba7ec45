import type { JSX } from 'preact';
import { activeResponses, type Card, isWaiting, stageOf } from '../../functions/domain/cards/card.ts';
import { foundIn } from '../../functions/domain/cards/search.ts';
import { urgencyOf } from '../../functions/domain/cards/urgency.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { planWords } from '../../functions/domain/dispatch/plan.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { STATUS_WORDS } from '../../functions/domain/units/events.ts';
import { dayAndTime } from '../session/session.ts';
import { Badge, capitalized, classes, Empty, Panel, type Tone } from '../ui/index.ts';
import { pure } from '../ui/pure.ts';
import { STATUS_TONES } from '../ui/status-badge.tsx';
import { hasTyping, typedText } from './card/typing.ts';
import { STATUS_CODES } from './command-line/vocabulary.ts';
import { drafts, isProvisional, showCard, shownCardId } from './desk.ts';
import { Elapsed } from './elapsed.tsx';
import { LongList } from './long-list.tsx';
import { UrgentOutOfView } from './urgent-out-of-view.tsx';

const URGENCY_TONES: Tone[] = ['danger', 'warn'];

function Marks({ card }: { card: Card }): JSX.Element {
  const { fields, queuedFor, status } = card;
  return (
    <span class="call-marks">
      {isProvisional(card) && <Badge tone="warn">Provisional</Badge>}
      {fields.coastGuard && <Badge tone="info">Coast Guard</Badge>}
      {fields.rank && isWaiting(card) && (
        <Badge tone="info" solid>
          Rank {fields.rank}
        </Badge>
      )}
      {queuedFor && <Badge>Queued {queuedFor}</Badge>}
      {status !== 'open' && <Badge>{capitalized(status)}</Badge>}
      {activeResponses(card).map((response) => (
        <span
          key={response.id}
          class={`badge tone-${STATUS_TONES[stageOf(response)]}`}
          title={STATUS_WORDS[stageOf(response)]}
        >
          {response.unitId} {STATUS_CODES[stageOf(response)]}
        </span>
      ))}
    </span>
  );
}

interface RowProps {
  card: Card;
  urgency: number;
  shown: boolean;
  /** What a search found on it. */
  found?: string;
}

const CallRow = pure(({ card, urgency, shown, found }: RowProps) => {
  const { location, apartment, rendezvous, description, callType, priority, hazard } = card.fields;
  const tone = urgency < 0 ? 'info' : (URGENCY_TONES[urgency] ?? 'neutral');
  const place = location ?? rendezvous;
  const plan = card.status === 'open' && planWords(card);
  return (
    <li data-urgent={urgency === 0 ? card.id : undefined}>
      <button type="button" class="call" aria-current={shown || undefined} onClick={() => showCard(card.id)}>
        <span class={classes('call-priority badge', `tone-${tone}`, urgency === 0 && 'solid')}>
          <span class="visually-hidden">Priority </span>
          {priority ?? '?'}
        </span>
        <span class="call-place">
          {place ?? description ?? 'No address yet'}
          {apartment && <span class="muted">, {apartment}</span>}
        </span>
        {card.status === 'open' ? (
          <Elapsed since={card.receivedAt} />
        ) : (
          <span class="elapsed">{dayAndTime(card.receivedAt)}</span>
        )}
        <span class="call-detail">
          <span class="call-what">
            <b>{card.runNumber}</b> {callType ?? (place && description)}
          </span>
          <Marks card={card} />
        </span>
        {hazard && <span class="call-hazard">⚠ {hazard}</span>}
        {plan && <span class="call-plan">Plan: {plan}</span>}
        {found && <span class="call-found">{found}</span>}
      </button>
    </li>
  );
});

export function CallRows({
  cards,
  state,
  search,
}: {
  cards: readonly Card[];
  state: State;
  search?: string;
}): JSX.Element {
  const shownId = shownCardId.value;
  return (
    <LongList
      items={cards}
      draw={(card) => (
        <CallRow
          key={card.id}
          card={card}
          urgency={urgencyOf(state, card)}
          shown={card.id === shownId}
          found={search && foundIn(card, search)}
        />
      )}
    />
  );
}

/** A call that was put aside half typed must not be forgotten. */
function Unsaved(): JSX.Element {
  return (
    <>
      {drafts.value
        .filter(({ id }) => id !== shownCardId.value && hasTyping(id))
        .map(({ id, receivedAt }) => (
          <button key={id} type="button" class="unsaved notice tone-danger" onClick={() => showCard(id)}>
            <span class="grow">
              <strong>Not saved yet:</strong> {typedText(id, 'location') || typedText(id, 'description') || 'a call'}
            </span>
            <Elapsed since={receivedAt} />
          </button>
        ))}
    </>
  );
}

export const Counted = ({ name, count }: { name: string; count: number }): JSX.Element => (
  <>
    {name} <span class="count">{count}</span>
  </>
);

export function CallLists({ state }: { state: State }): JSX.Element {
  const { waiting, active, toClose } = sortOpenCards(state);
  return (
    <>
      <Panel flush class="waiting" title={<Counted name="Waiting" count={waiting.length} />}>
        <Unsaved />
        {waiting.length === 0 && <Empty title="No calls are waiting." />}
        <CallRows cards={waiting} state={state} />
        <UrgentOutOfView urgent={waiting.filter((card) => urgencyOf(state, card) === 0)} />
      </Panel>
      <Panel flush class="active" title={<Counted name="Active" count={active.length} />}>
        {active.length === 0 && <Empty title="No unit is on a call." />}
        <CallRows cards={active} state={state} />
      </Panel>
      <Panel flush class="to-close" title={<Counted name="To close" count={toClose.length} />}>
        <CallRows cards={toClose} state={state} />
      </Panel>
    </>
  );
}
