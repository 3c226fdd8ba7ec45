import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import { type Card, isIncident } from '../../functions/domain/cards/card.ts';
import { cardSearch } from '../../functions/domain/cards/search.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import {
  BACK_ENTRY_CLASSES,
  BACK_ENTRY_WORDS,
  backEntryClass,
  backEntryQueue,
} from '../../functions/domain/hybrid/back-entry.ts';
import { compareInstants } from '../../functions/domain/time.ts';
import type { Chosen } from '../downtime/chosen.tsx';
import { joined } from '../downtime/labels.ts';
import { ShowMore } from '../downtime/show-more.tsx';
import { dayAndTime, may } from '../session/session.ts';
import { Badge, Empty, Panel, TextField, toast } from '../ui/index.ts';
import { EntryCard, myName } from './entry-card.tsx';

const ROWS_AT_FIRST = 20;

interface Group {
  title: string;
  cards: Card[];
}

function groupsOf(state: State): { notInCad: Group[]; entered: Card[] } {
  const cards = backEntryQueue(state);
  return {
    notInCad: BACK_ENTRY_CLASSES.map((name) => ({
      title: BACK_ENTRY_WORDS[name].title,
      cards: cards.filter((card) => backEntryClass(card) === name),
    })),
    entered: state.cards
      .values()
      .filter((card) => card.entered && isIncident(card))
      .sort((a, b) => compareInstants(b.entered?.at ?? '', a.entered?.at ?? '')),
  };
}

/** One's own unfinished card, or else the first that nobody has and that is ready to be entered. */
function nextCard(groups: readonly Group[]): Card | undefined {
  const cards = groups.flatMap((group) => group.cards);
  const name = myName();
  return (
    cards.find(({ claimed }) => claimed && claimed.by === name) ??
    cards.find((card) => !card.claimed && backEntryClass(card) !== 'duringActive')
  );
}

function QueueRow({ card, shown, show }: { card: Card; shown: boolean; show(id: string): void }): JSX.Element {
  const { id, runNumber, receivedAt, fields, claimed, entered, responses } = card;
  return (
    <li>
      <button type="button" class="entry-row" aria-current={shown || undefined} onClick={() => show(id)}>
        <strong>{runNumber}</strong> <span class="grow">{fields.location ?? fields.description}</span>{' '}
        {claimed && (
          <Badge tone="info" solid>
            {claimed.by === myName() ? 'You' : claimed.by}
          </Badge>
        )}
        <span class="muted small">
          {entered
            ? joined([fields.cadNumber && `CAD ${fields.cadNumber}`, `${entered.by} ${dayAndTime(entered.at)}`])
            : joined([
                dayAndTime(receivedAt),
                fields.callType,
                responses.map(({ unitId }) => unitId).join(' ') || 'no unit sent',
              ])}
        </span>
      </button>
    </li>
  );
}

export function BackEntry({ state, log }: Chosen): JSX.Element {
  const [search, setSearch] = useState('');
  const [shownId, setShownId] = useState<string>();
  const { notInCad, entered } = useMemo(() => groupsOf(state), [state]);
  const picked = shownId === undefined ? nextCard(notInCad) : state.cards.get(shownId);
  const card = picked && isIncident(picked) ? picked : undefined;
  // The card that was offered is held, so that another desk's work never swaps it mid-copy.
  useLayoutEffect(() => setShownId(card?.id), [card?.id]);
  const pane = useRef<HTMLDivElement>(null);
  const show = (id: string | undefined): void => {
    setShownId(id);
    pane.current?.scrollIntoView({ block: 'nearest' });
  };
  const onEntered = (): void => {
    toast(`Run ${card?.runNumber} is marked as entered. To undo that, open it under "Entered in CAD".`);
    show(undefined);
    pane.current?.focus({ preventScroll: true });
  };
  const total = state.backEntryCardIds.size + entered.length;
  const groups = [...notInCad, { title: 'Entered in CAD', cards: entered }]
    .map(({ title, cards }) => ({
      title,
      cards: search.trim() ? cards.filter(cardSearch(search)) : cards,
    }))
    .filter(({ cards }) => cards.length > 0);
  const progress = (
    <Badge tone={entered.length < total ? 'warn' : 'ok'}>
      {entered.length.toLocaleString('en')} of {total.toLocaleString('en')} entered
    </Badge>
  );
  return (
    <div class="back-entry">
      <Panel title="Cards to enter in CAD" actions={progress} class="entry-queue" flush>
        <TextField
          label="Find a card"
          hideLabel
          type="search"
          placeholder="Find by number, address or unit"
          value={search}
          onChange={setSearch}
        />
        <div class="entry-groups">
          {groups.length === 0 && <Empty title={total > 0 ? 'No card matches.' : 'This downtime has no cards.'} />}
          {groups.map(({ title, cards }) => (
            <div key={title}>
              <h3>
                {title} ({cards.length.toLocaleString('en')})
              </h3>
              <ShowMore items={cards} atFirst={ROWS_AT_FIRST}>
                {(some) => (
                  <ul class="plain" aria-label={title}>
                    {some.map((each) => (
                      <QueueRow key={each.id} card={each} shown={each.id === card?.id} show={show} />
                    ))}
                  </ul>
                )}
              </ShowMore>
            </div>
          ))}
        </div>
      </Panel>
      <div ref={pane} class="entry-pane" tabIndex={-1}>
        {card ? (
          <EntryCard key={card.id} state={state} log={log} card={card} onEntered={onEntered} />
        ) : state.backEntryCardIds.size === 0 ? (
          <Empty title="CAD has every card.">
            {may(SUPERVISORS) && <a href={`/export?downtime=${log.id}`}>Save this year's downtime file</a>}
          </Empty>
        ) : (
          <Empty title="No card is ready for you.">The rest are still active, or someone else is entering them.</Empty>
        )}
      </div>
    </div>
  );
}
