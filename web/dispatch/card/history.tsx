import type { JSX } from 'preact';
import { nameOf } from '../../../functions/domain/access/roles.ts';
import { type Card, STAGE_WORDS } from '../../../functions/domain/cards/card.ts';
import { fieldWords } from '../../../functions/domain/cards/fields.ts';
import { MILESTONE_WORDS } from '../../../functions/domain/cards/milestones.ts';
import { historyOf } from '../../../functions/domain/downtime/card-history.ts';
import type { Event } from '../../../functions/domain/downtime/events.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { apiList } from '../../session/api.ts';
import { dayAndTime } from '../../session/session.ts';
import { useApi } from '../../session/use-api.ts';
import { capitalized } from '../../ui/index.ts';
import { desk } from '../desk.ts';

const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

function shown(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'string' && INSTANT.test(value) ? dayAndTime(value) : String(value ?? 'emptied');
}

const changes = (fields: object): string =>
  Object.entries(fields)
    .map(([name, value]) => `${fieldWords(name)}: ${shown(value)}`)
    .join('; ');

function describe(event: Event, { cards }: State): string {
  switch (event.type) {
    case 'CardOpened':
      return `Run ${event.runNumber} opened. ${capitalized(changes(event.fields))}`;
    case 'CardEdited':
      return changes(event.fields);
    case 'ResponseEdited':
      return `${event.unitId} ${changes(event.fields)}`;
    case 'UnitAssigned':
      return `${event.unitId} dispatched`;
    case 'AssignmentWithdrawn':
      return `${event.unitId} taken off the card`;
    case 'TimeRecorded':
      return `${event.unitId} ${event.brokenOff ? fieldWords(event.brokenOff) : STAGE_WORDS[event.stage]}`;
    case 'TimeCorrected':
      return `${event.unitId} ${STAGE_WORDS[event.stage]} time: ${shown(event.time)}${event.was ? `, was ${shown(event.was)}` : ''}`;
    case 'MilestoneRecorded': {
      const words = `${event.unitId} ${MILESTONE_WORDS[event.milestone]}`;
      if (event.was) return `${words} time: ${shown(event.time)}, was ${shown(event.was)}`;
      return event.milestone === 'diverted' && event.from ? `${words} from ${event.from}` : words;
    }
    case 'MaydayRaised':
      return `MAYDAY from ${event.unitId}${event.text ? `: ${event.text}` : ''}`;
    case 'ReceivedTimeCorrected':
      return `Received time: ${shown(event.time)}, was ${shown(event.was)}`;
    case 'NoteAdded':
      return `Note: ${event.text}`;
    case 'AgencyNotified':
      return `Called ${event.agency}`;
    case 'CrewTold':
      return `${event.unitId} told: ${event.news.join('; ') || 'an earlier version of the card'}`;
    case 'HandedCallChecked':
      return 'Found to be finished, after CAD failed again';
    case 'CallQueued':
      return `Queued for ${event.unitId}`;
    case 'CardMerged':
      return `Run ${cards.get(event.cardId)?.runNumber} merged into run ${cards.get(event.intoCardId)?.runNumber}`;
    case 'FlagRaised':
      return `Flagged: ${event.message}`;
    default:
      return fieldWords(event.type)
        .trim()
        .replace(/\b(cad|emr)\b/, (word) => word.toUpperCase());
  }
}

/** What the server has recorded. Entries that are still unsent join it when they arrive. */
export function History({ card, state }: { card: Card; state: State }): JSX.Element {
  const log = desk.value;
  const entries = card.seqs.flatMap((seq) => log.entryAt(seq) ?? []);
  // A console that began at a checkpoint does not have the entries before it.
  const early = (card.seqs[0] ?? 1) < (log.entries.value[0]?.seq ?? 1);
  const path = `/downtimes/${log.id}/cards/${card.id}/history?asOf=${card.seqs.at(-1)}`;
  const { data } = useApi<Event[]>(early ? path : undefined, { load: apiList });
  const events = data ?? historyOf(state, card.id, entries);
  if (early && !data) return <p class="muted">This card's history is on the server, and appears once it answers.</p>;
  if (events.length === 0) return <p class="muted">The history appears once the server has this card.</p>;
  return (
    <ol class="plain card-lines small">
      {events.map((event) => (
        <li key={event.id}>
          <time>{dayAndTime(event.at)}</time>
          <span class="prose">
            {capitalized(describe(event, state))}
            {'reason' in event && event.reason && ` (${event.reason})`}{' '}
            <span class="muted">
              {nameOf(event.by)}
              {event.late && `, arrived ${dayAndTime(event.recordedAt)}`}
            </span>
          </span>
        </li>
      ))}
    </ol>
  );
}
