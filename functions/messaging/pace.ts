import { scheduler } from 'node:timers/promises';
import { getItem, putItem } from '../adapters/table.ts';

export interface Turn {
  /** Texts and calls each have a calendar of their own. */
  line: 'SMS' | 'VOICE';
  /** How long it keeps the next one waiting. */
  takesMs: number;
  /** Others give way to it: a real outage's pages go ahead of a drill's, a survey and a test page. */
  urgent: boolean;
}

/** The sending number's calendar, in epoch milliseconds. One item paces every downtime, test page and container. */
interface Pace {
  takenAt: number;
  freeAt: number;
  /** Until then, only urgent texts may take a turn. */
  heldUntil: number;
}

/** No caller is kept longer than this, so that it can look again at what is most urgent. */
const LONGEST_WAIT_MS = 1000;
/** Long enough for an urgent sender to come back for its next turn. */
const HOLD_MS = 1000;
/** A calendar from further in the future than this was written by a clock that has since been set back. */
const SKEW_MS = 60_000;

/** What this container last wrote. It is usually still so, which saves a read, and the put finds out if it is not. */
const written: Partial<Record<Turn['line'], Pace>> = {};

/** Waits for a turn and resolves to true: send at once. Or gives false within a second: ask again. */
export async function awaitTurn({ line, takesMs, urgent }: Turn): Promise<boolean> {
  const key = { pk: 'PACE', sk: line };
  const stored = written[line] ?? (await getItem<Pace>(key));
  const now = Date.now();
  const { freeAt = 0, heldUntil = 0 } = stored && stored.takenAt < now + SKEW_MS ? stored : {};
  const startsAt = Math.max(now, freeAt);
  const givesWay = !urgent && heldUntil > now;
  // An urgent text books further ahead than any other may, so it always gets the next turn.
  const horizon = urgent ? LONGEST_WAIT_MS : LONGEST_WAIT_MS / 4;
  if (givesWay || startsAt - now > horizon) {
    await scheduler.wait(Math.min(LONGEST_WAIT_MS, Math.max(startsAt - horizon, givesWay ? heldUntil : 0) - now));
    return false;
  }
  const nextFreeAt = startsAt + Math.ceil(takesMs);
  const pace = { takenAt: now, freeAt: nextFreeAt, heldUntil: urgent ? startsAt + HOLD_MS : heldUntil };
  const taken = await putItem(
    { ...key, ...pace },
    {
      ConditionExpression: 'attribute_not_exists(pk) OR freeAt = :seen',
      ExpressionAttributeValues: { ':seen': stored?.freeAt ?? 0 },
    },
  );
  written[line] = taken ? pace : undefined;
  if (taken && startsAt > Date.now()) await scheduler.wait(startsAt - Date.now());
  return taken;
}
