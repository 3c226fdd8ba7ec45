import { activeResponses } from '../cards/card.ts';
import { openCards } from '../cards/state.ts';
import { secondsBetween } from '../time.ts';
import type { EventBody, State } from '../units/model.ts';
import type { Instant } from '../values.ts';

/** A card that is open this long after its downtime is one that nobody closed. */
const FORGOTTEN_SECONDS = 86_400;

/** A board starts with every unit free, but for those that are still out on another downtime's cards. */
export function unitsStillOut(others: readonly State[], now: Instant): EventBody[] {
  // After a false alarm or a call-off, CAD has had the units all along.
  return others
    .filter(({ phase }) => phase !== 'cancelled' && phase !== 'calledOff')
    .filter(({ downtime: { drill, endedAt = now } }) => !drill && secondsBetween(endedAt, now) < FORGOTTEN_SECONDS)
    .flatMap((state) =>
      openCards(state).flatMap((card) =>
        activeResponses(card)
          .filter(({ unitId }) => state.units.has(unitId))
          .map(({ unitId }): EventBody => {
            const text = `On run ${card.runNumber} of downtime ${state.downtime.number}`;
            return { type: 'RadioMessageLogged', unitId, text, onCall: true };
          }),
      ),
    );
}
