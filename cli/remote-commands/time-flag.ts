import { readTypedTime } from '../../functions/domain/typed-time/read.ts';
import type { Instant } from '../../functions/domain/values.ts';

/** `--at` says when something happened, and the other flags when it will. */
export function timeAfterFlag(flag: string, typed: string, zone: string, near: Instant): Instant {
  try {
    return readTypedTime(typed, { zone, near, toward: flag === '--at' ? 'past' : 'future', certain: true });
  } catch (error) {
    throw new Error(`${flag}: ${(error as Error).message}`);
  }
}
