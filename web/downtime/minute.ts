import { computed } from '@preact/signals';
import { minuteOf } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { now } from '../session/clock.ts';

/** The time to the minute, for what is too costly to work out each second. */
export const minute = computed((): Instant => minuteOf(now.value));
