import { type OnCall, WHEN_PAGED } from '../../functions/domain/on-call/view.ts';
import { type ConnectionOptions, connect } from '../remote.ts';
import { type JsonOption, print, stamp } from './output.ts';
import { timeAfterFlag } from './time-flag.ts';

const names = (people: readonly { name: string }[]): string => people.map(({ name }) => name).join(', ') || 'NOBODY';

export async function onCall(options: ConnectionOptions & JsonOption & { when?: string }): Promise<void> {
  const api = await connect(options);
  const current = await api.get<OnCall>('/on-call');
  const at = options.when && timeAfterFlag('--when', options.when, current.zone, current.at);
  const answer = at ? await api.get<OnCall>(`/on-call?at=${at}`) : current;
  const { zone, branches, schedules } = answer;
  print(options, answer, [
    `Who would be paged at ${stamp(answer.at, zone)} (${zone}):`,
    ...branches.map(
      ({ title, when, first, alternates }) =>
        `  ${title}${when === 'always' ? '' : ` (${WHEN_PAGED[when].toLowerCase()})`}: ${[first, ...alternates].map(names).join(', then ')}`,
    ),
    ...schedules.map(
      ({ title, onDuty, until }) =>
        `On duty as ${title}: ${names(onDuty)}${until ? `, until ${stamp(until, zone)}` : ''}.`,
    ),
  ]);
}
