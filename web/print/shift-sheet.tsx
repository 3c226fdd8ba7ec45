import type { JSX } from 'preact';
import { type Period, shiftSummary } from '../../functions/domain/board/shift-summary.ts';
import type { Card } from '../../functions/domain/cards/card.ts';
import { POSITION_WORDS } from '../../functions/domain/command-post/state.ts';
import { openFlags } from '../../functions/domain/flags/state.ts';
import { terminalsThroughout } from '../../functions/domain/lifecycle/scope.ts';
import { formatDuration } from '../../functions/domain/time.ts';
import { joined } from '../downtime/labels.ts';
import { Box, Pad } from './pad.tsx';
import { type DowntimeSource, dateAndTime, Grid, Row, Sheet, timeOf } from './sheet.tsx';

interface ListProps {
  source: DowntimeSource;
  cards: readonly Card[];
}

const unitsOf = ({ responses }: Card): string => [...new Set(responses.map(({ unitId }) => unitId))].join(', ');

/** Everything that G5 asks for. */
function CoastGuardCalls({ source, cards }: ListProps): JSX.Element {
  if (cards.length === 0) return <p>None.</p>;
  const columns = { Run: 13, Request: 12, Caller: 26, 'Location or incident area': 25, 'Rendezvous and ETA': 24 };
  return (
    <Grid columns={columns}>
      {cards.map(({ id, runNumber, receivedAt, fields }) => {
        const cells = [
          `${runNumber}\n${timeOf(receivedAt, source)}`,
          fields.coastGuard,
          joined([joined([fields.callerRank, fields.callerName], ' '), fields.callerUnit, fields.callbackNumber], '\n'),
          joined([fields.location, fields.incidentArea], '\n'),
          joined([fields.rendezvous, fields.rendezvousEta && `ETA ${timeOf(fields.rendezvousEta, source)}`], '\n'),
        ];
        return <Row key={id} cells={cells} />;
      })}
    </Grid>
  );
}

function Calls({ source, cards }: ListProps): JSX.Element {
  if (cards.length === 0) return <p>None.</p>;
  return (
    <Grid columns={{ Run: 13, Received: 10, Pri: 5, 'Address and type': 43, Units: 16, Now: 13 }}>
      {cards.map((card) => {
        const { runNumber, receivedAt, fields, status, entered } = card;
        const cells = [
          runNumber,
          timeOf(receivedAt, source),
          fields.priority,
          joined([fields.location, fields.callType, fields.hazard && 'HAZARD']),
          unitsOf(card),
          entered ? 'in CAD' : status,
        ];
        return <Row key={card.id} cells={cells} />;
      })}
    </Grid>
  );
}

export function ShiftSheet({ source, period }: { source: DowntimeSource; period: Period }): JSX.Element {
  const { state, now } = source;
  const shift = shiftSummary(state, period, now);
  const stillOpen = new Set(shift.openAtEnd);
  const finished = shift.calls.filter((card) => !stillOpen.has(card));
  const posts = state.positions.map(
    ({ position, name, place }) => `${POSITION_WORDS[position]}: ${joined([name, place], ', ')}`,
  );
  return (
    <Sheet source={source} title="Shift summary">
      <Pad>
        <Box label="Period" span={6} strong>
          {dateAndTime(period.from, source)} to {dateAndTime(period.to, source)}
        </Box>
        <Box label={terminalsThroughout(state) ? 'Terminals down' : 'CAD down'} span={3}>
          {shift.downSeconds > 0 ? formatDuration(shift.downSeconds) : 'None'}
        </Box>
        <Box label="Hybrid time" span={3}>
          {shift.hybridSeconds > 0 ? formatDuration(shift.hybridSeconds) : 'None'}
        </Box>
        <Box label="Calls" span={2} strong>
          {shift.calls.length}
        </Box>
        <Box label="Unit responses" span={2} strong>
          {shift.responses}
        </Box>
        <Box label="Transports" span={2} strong>
          {shift.transports}
        </Box>
        <Box label="Calls by priority" span={6}>
          {joined(
            shift.byPriority.map(
              ({ priority, calls }) => `${priority ? `Priority ${priority}` : 'Not graded'}: ${calls}`,
            ),
          )}
        </Box>
        <Box label="Responses by unit (transports)" span={12}>
          {joined(
            shift.byUnit.map(
              ({ unitId, responses, transports }) => `${unitId}:\u00a0${responses}\u00a0(${transports})`,
            ),
          )}
        </Box>
      </Pad>
      <Pad title="At the time of printing">
        <Box label="Cause" span={5}>
          {state.downtime.reason}
        </Box>
        <Box label="TAC channel" span={2}>
          {state.tacChannel}
        </Box>
        <Box label="Cards not yet in CAD" span={3}>
          {state.backEntryCardIds.size}
        </Box>
        <Box label="On the review list" span={2}>
          {openFlags(state).length}
        </Box>
        <Box label="Positions" span={12}>
          {posts.join('\n')}
        </Box>
      </Pad>
      <h3>Coast Guard calls ({shift.coastGuard.length})</h3>
      <CoastGuardCalls source={source} cards={shift.coastGuard} />
      <h3>Open at the end of the period ({shift.openAtEnd.length})</h3>
      <Calls source={source} cards={shift.openAtEnd} />
      <h3>Received and finished in the period ({finished.length})</h3>
      <Calls source={source} cards={finished} />
      <Pad title="Handover">
        <Box label="Outgoing supervisor" span={5} />
        <Box label="Incoming supervisor" span={5} />
        <Box label="Time" span={2} />
      </Pad>
    </Sheet>
  );
}
