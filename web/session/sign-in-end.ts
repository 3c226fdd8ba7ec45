import { signal } from '@preact/signals';
import { secondsBetween } from '../../functions/domain/time.ts';
import { type Instant, instantAt } from '../../functions/domain/values.ts';

const DAY_SECONDS = 86_400;
/** Long enough that every shift, and whoever holds a shared desk's password, will have seen it. */
const WARN_DAYS = 60;
/** In a downtime it is a distraction, unless the sign-in could end before the downtime does. */
const WARN_DAYS_IN_DOWNTIME = 3;

/** When this desk's sign-in ends, however much it is used. */
export const signInEndsAt = signal<Instant | undefined>(undefined);

/** `epochSeconds` is a token's claim. */
export function setSignInEnd(epochSeconds: number | undefined, plusDays = 0): void {
  signInEndsAt.value = epochSeconds ? instantAt((epochSeconds + plusDays * DAY_SECONDS) * 1000) : undefined;
}

export function endsSoon(endsAt: Instant, now: Instant, inDowntime: boolean): boolean {
  const daysLeft = secondsBetween(now, endsAt) / DAY_SECONDS;
  return daysLeft > 0 && daysLeft <= (inDowntime ? WARN_DAYS_IN_DOWNTIME : WARN_DAYS);
}
