import { type Card, isIncident, isTransport } from '../cards/card.ts';
import { startOf } from '../cards/state.ts';
import type { State } from '../downtime/state.ts';
import { stretches } from '../lifecycle/stretches.ts';
import { addSeconds, compareInstants, earlier, later, minuteOf, secondsBetween } from '../time.ts';
import { compareCallSigns } from '../units/matrix.ts';
import type { Instant } from '../values.ts';

/** From `from` up to, but not including, `to`, so that no call is in two shifts. */
export interface Period {
  from: Instant;
  to: Instant;
}

export const isWithin = (at: Instant, { from, to }: Period): boolean => from <= at && at < to;

export interface UnitTally {
  unitId: string;
  responses: number;
  transports: number;
}

export interface ShiftSummary {
  downSeconds: number;
  hybridSeconds: number;
  /** The incidents received in the period, oldest first. */
  calls: Card[];
  responses: number;
  transports: number;
  /** The agency's priorities in order, then any others. Calls that nobody graded have none. */
  byPriority: { priority?: string; calls: number }[];
  byUnit: UnitTally[];
  /** Received in the period, or earlier and still open in it (G5). */
  coastGuard: Card[];
  /** What the next shift took on: every incident that was open when the period ended. */
  openAtEnd: Card[];
}

const wasOpenAt = ({ receivedAt, ended }: Card, at: Instant): boolean =>
  receivedAt < at && (ended === undefined || ended.at >= at);

function tallyPriorities({ setup }: State, calls: readonly Card[]): ShiftSummary['byPriority'] {
  const counts = new Map<string | undefined, number>(setup.priorities.map(({ code }) => [code.toUpperCase(), 0]));
  for (const { fields } of calls) {
    const priority = fields.priority?.toUpperCase();
    counts.set(priority, (counts.get(priority) ?? 0) + 1);
  }
  return [...counts].map(([priority, count]) => ({ priority, calls: count }));
}

/** A response counts in the shift in which the unit was sent, whenever the call came in. */
function tallyUnits(incidents: readonly Card[], period: Period): UnitTally[] {
  const tallies = new Map<string, UnitTally>();
  for (const card of incidents) {
    for (const response of card.responses.filter((each) => isWithin(startOf(card, each), period))) {
      const { unitId } = response;
      const { responses = 0, transports = 0 } = tallies.get(unitId) ?? {};
      tallies.set(unitId, { unitId, responses: responses + 1, transports: transports + Number(isTransport(response)) });
    }
  }
  return [...tallies.values()].sort((a, b) => compareCallSigns(a.unitId, b.unitId));
}

export function shiftSummary(state: State, period: Period, now: Instant): ShiftSummary {
  const incidents = state.cards
    .values()
    .filter(isIncident)
    .sort((a, b) => compareInstants(a.receivedAt, b.receivedAt));
  const calls = incidents.filter(({ receivedAt }) => isWithin(receivedAt, period));
  const byUnit = tallyUnits(incidents, period);
  const secondsIn = (phase: string): number =>
    stretches(state, now)
      .filter((stretch) => stretch.phase === phase)
      .reduce(
        (sum, { from, to }) => sum + Math.max(0, secondsBetween(later(from, period.from), earlier(to, period.to))),
        0,
      );
  return {
    downSeconds: secondsIn('down'),
    hybridSeconds: secondsIn('hybrid'),
    calls,
    responses: byUnit.reduce((sum, { responses }) => sum + responses, 0),
    transports: byUnit.reduce((sum, { transports }) => sum + transports, 0),
    byPriority: tallyPriorities(state, calls),
    byUnit,
    coastGuard: incidents.filter(
      (card) => card.fields.coastGuard && (isWithin(card.receivedAt, period) || wasOpenAt(card, period.from)),
    ),
    openAtEnd: incidents.filter((card) => wasOpenAt(card, period.to)),
  };
}

/** Whole minutes that hold all of the downtime, with what was carried over from before it or entered after it. */
export function wholePeriod({ downtime, outages, cards, radioLog }: State, now: Instant): Period {
  const times = [
    ...cards.values().flatMap((card) => [card.receivedAt, ...card.responses.map((each) => startOf(card, each))]),
    ...radioLog.values().map(({ at }) => at),
  ];
  return {
    from: minuteOf(times.reduce(earlier, outages[0]?.downAt ?? downtime.declaredAt)),
    to: addSeconds(minuteOf(times.reduce(later, downtime.endedAt ?? now)), 60),
  };
}
