import type { JSX } from 'preact';
import { type Card, STAGE_WORDS, stageOf } from '../../functions/domain/cards/card.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { joined } from '../downtime/labels.ts';
import { type DowntimeSource, Grid, Hazard, Sheet, timeOf } from './sheet.tsx';

const COLUMNS = { Run: 13, Received: 10, Pri: 5, 'Address and call': 44, Units: 28 };

function IncidentRow({ source, card }: { source: DowntimeSource; card: Card }): JSX.Element {
  const { fields, police, queuedFor } = card;
  const eta = fields.rendezvousEta && `ETA ${timeOf(fields.rendezvousEta, source)}`;
  const note = card.notes.at(-1);
  return (
    <tr>
      <td>
        <strong>{card.runNumber}</strong>
        {card.provisionalNumber && <p>was {card.provisionalNumber}</p>}
        {card.origin === 'carriedOver' && <p>from CAD</p>}
      </td>
      <td>{timeOf(card.receivedAt, source)}</td>
      <td>
        <strong>{fields.priority}</strong>
      </td>
      <td>
        <strong>{joined([fields.location, fields.apartment], ', ')}</strong>
        <Hazard text={fields.hazard} />
        <p>{joined([fields.callType, fields.dispatchCode, fields.description])}</p>
        <p>{joined([fields.callerName, fields.callbackNumber])}</p>
        {fields.coastGuard && <p>{joined([`Coast Guard ${fields.coastGuard}`, fields.rendezvous, eta])}</p>}
        {note && (
          <p>
            Latest note, {timeOf(note.at, source)}: {note.text}
          </p>
        )}
      </td>
      <td>
        {card.responses.map((response) => {
          const stage = stageOf(response);
          const words = `${STAGE_WORDS[stage]} ${timeOf(response.times[stage], source)}`;
          return (
            <p key={response.id}>
              <strong>{response.unitId}</strong> {joined([words, response.fields.destination], ', ')}
            </p>
          );
        })}
        {queuedFor && <p>Queued for {queuedFor}</p>}
        {police && !police.delivered && <p>Police card NOT HANDED OVER</p>}
      </td>
    </tr>
  );
}

function IncidentList({ source, cards }: { source: DowntimeSource; cards: readonly Card[] }): JSX.Element {
  if (cards.length === 0) return <p>None.</p>;
  return (
    <Grid columns={COLUMNS}>
      {cards.map((card) => (
        <IncidentRow key={card.id} source={source} card={card} />
      ))}
    </Grid>
  );
}

/** Enough to go on dispatching from paper alone (D1). */
export function IncidentsSheet({ source }: { source: DowntimeSource }): JSX.Element {
  const { waiting, active, toClose } = sortOpenCards(source.state);
  const lists = { 'Waiting for a unit': waiting, 'Units assigned': active, 'Finished, to be closed': toClose };
  return (
    <Sheet source={source} title="Active incidents">
      {Object.entries(lists).map(([title, cards]) => (
        <div key={title}>
          <h3>
            {title} ({cards.length})
          </h3>
          <IncidentList source={source} cards={cards} />
        </div>
      ))}
    </Sheet>
  );
}
