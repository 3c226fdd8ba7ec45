import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { channelStatus } from '../../functions/domain/paging/channel-status.ts';
import { CHANNELS } from '../../functions/domain/paging/events.ts';
import type { CallOutView, PersonView, ReplyView } from '../../functions/domain/paging/view.ts';
import { formatDuration, localTime } from '../../functions/domain/time.ts';
import { type ConnectionOptions, chooseDowntime, connect, type DowntimeOption, liveDowntime } from '../remote.ts';
import { headlineOf, type JsonOption, keepsOutbox, OUTBOX_ONLY, print, stamp } from './output.ts';

interface Paging {
  callOuts: CallOutView[];
  alerts: { message: string }[];
  unclearReplies: ReplyView[];
}

const STATUS_WORDS: Record<PersonView['status'], string> = {
  paging: 'being paged',
  waiting: 'no answer yet',
  noAnswer: 'no answer',
  unreachable: 'UNREACHABLE',
  acknowledged: 'acknowledged',
  declined: 'declined',
};

function personLine(person: PersonView, zone: string, width: number): string {
  const { name, status, answeredAt, via, channels, expectedAt, delayed, replies = [] } = person;
  const sendings = CHANNELS.flatMap((channel) => {
    const view = channels[channel];
    return view ? channelStatus(channel, view).replace(/^./, (first) => first.toLowerCase()) : [];
  });
  const how = answeredAt ? `at ${localTime(answeredAt, zone)} by ${via}` : `(${sendings.join(', ') || 'no channel'})`;
  const due = expectedAt ? `, ${delayed ? 'DELAYED until' : 'due'} ${localTime(expectedAt, zone)}` : '';
  const words = replies.map(({ text }) => ` "${text}"`).join('');
  return `  ${name.padEnd(width)}  ${STATUS_WORDS[status]} ${how}${due}${words}`;
}

function pagingLines({ callOuts, alerts, unclearReplies }: Paging, zone: string): string[] {
  const { branches = [], people = [] } = callOuts.at(-1) ?? {};
  const reached = branches.filter(({ status }) => status === 'reached').length;
  const width = Math.max(0, ...people.map(({ name }) => name.length));
  return [
    ...(branches.length > 0 ? ['', `Branches of the tree reached: ${reached} of ${branches.length}`] : []),
    ...people.map((person) => personLine(person, zone, width)),
    ...unclearReplies.map(({ name, phone, text }) => `Unclear reply from ${name ?? phone}: "${text}"`),
    ...alerts.map(({ message }) => `ALERT: ${message}`),
  ];
}

function downtimeLines(downtime: Summary): (string | false | undefined)[] {
  const { declaredAt, declaredBy, zone, reason, outages, downSeconds, hybridSeconds } = downtime;
  const hybrid = outages.some(({ restoredAt }) => restoredAt)
    ? `, in hybrid time for ${formatDuration(hybridSeconds)}`
    : '';
  return [
    headlineOf(downtime),
    `Declared ${stamp(declaredAt, zone)} (${zone}) by ${declaredBy}${reason ? `: ${reason}` : '.'}`,
    outages.length > 0 && `Down for ${formatDuration(downSeconds)}${hybrid}.`,
    `Cards: ${downtime.cards}, of which ${downtime.openCards} open and ${downtime.owedToCad} not yet in CAD.`,
  ];
}

export async function status(options: ConnectionOptions & DowntimeOption & JsonOption): Promise<void> {
  const api = await connect(options);
  const open = await api.list<Summary>('/downtimes?open=true');
  const downtime = options.downtime === undefined ? liveDowntime(open) : await chooseDowntime(api, options);
  const paging = downtime && (await api.get<Paging>(`/downtimes/${downtime.id}/paging`));
  const others = open.filter(({ id }) => id !== downtime?.id);
  const outboxOnly = await keepsOutbox(api);
  print(options, { downtime: downtime ?? null, paging: paging ?? null, others, outboxOnly }, [
    ...(downtime && paging
      ? [...downtimeLines(downtime), ...pagingLines(paging, downtime.zone)]
      : ['No downtime is under way.']),
    ...(others.length > 0 ? ['', 'Also open:', ...others.map((other) => `  ${headlineOf(other)}`)] : []),
    downtime && isLive(downtime.phase) && outboxOnly && OUTBOX_ONLY,
  ]);
}
