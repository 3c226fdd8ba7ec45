import { DAY_MS } from '../domain/typed-time/dates.ts';
import { getItem, putItem } from './table.ts';

/** When each call of the last 24 hours was made to this number, in epoch milliseconds. */
export async function recentCalls(phone: string): Promise<number[]> {
  const { times = [] } = (await getItem<{ times: number[] }>({ pk: 'CALLS', sk: phone })) ?? {};
  return times.filter((time) => time > Date.now() - DAY_MS);
}

/** Calls are three seconds apart, so two are seldom noted at once. If one is missed, AWS still keeps to its limit. */
export async function noteCall(phone: string): Promise<void> {
  const times = [...(await recentCalls(phone)), Date.now()];
  await putItem({ pk: 'CALLS', sk: phone, times, ttl: Math.round((Date.now() + 2 * DAY_MS) / 1000) });
}
