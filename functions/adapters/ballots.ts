import type { Answers } from '../domain/review/events.ts';
import type { Instant } from '../domain/values.ts';
import { deleteItem, type Key, putItem, queryAll } from './table.ts';

// Anonymous answers wait here, where no route, feed or archive reads, until the survey closes and they are pooled.
// In the log, their order and times would pair them with the list of who has answered.

const KEPT_AFTER_CLOSING_SECONDS = 90 * 86_400;

const boxOf = (downtimeId: string): string => `BALLOTS#${downtimeId}`;
const keyOf = (downtimeId: string, personId: string): Key => ({ pk: boxOf(downtimeId), sk: personId });

export async function sealBallot(
  downtimeId: string,
  personId: string,
  answers: Answers,
  closesAt: Instant,
): Promise<void> {
  const ttl = Math.round(Date.parse(closesAt) / 1000) + KEPT_AFTER_CLOSING_SECONDS;
  await putItem({ ...keyOf(downtimeId, personId), answers: JSON.stringify(answers), ttl });
}

export async function readBallots(downtimeId: string): Promise<Map<string, Answers>> {
  const ballots = new Map<string, Answers>();
  for await (const { sk, answers } of queryAll<{ answers: string }>(boxOf(downtimeId)))
    ballots.set(sk, JSON.parse(answers));
  return ballots;
}

export async function destroyBallots(downtimeId: string, personIds: Iterable<string>): Promise<void> {
  for (const personId of personIds) await deleteItem(keyOf(downtimeId, personId));
}
