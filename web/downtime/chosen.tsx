import type { JSX } from 'preact';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { localDate } from '../../functions/domain/time.ts';
import { apiList } from '../session/api.ts';
import { useApi } from '../session/use-api.ts';
import { navigate } from '../shell/page.ts';
import { current, type DowntimeLog, downtimeId, loaded, online, openDowntimes, useDowntime } from '../sync/index.ts';
import { ErrorState, Loading, Notice, SelectField } from '../ui/index.ts';

/** A downtime, and the log to send its commands to. */
export interface Chosen {
  state: State;
  log: DowntimeLog;
}

export const nameOfDowntime = ({ drill, number }: Pick<Summary, 'drill' | 'number'>): string =>
  `${drill ? 'Drill' : 'Downtime'}${number > 0 ? ` ${number}` : ''}`;

/** A link that stays with this downtime. Links within the current one name none, so that they follow a new outage. */
export function linkIn(log: DowntimeLog | undefined, path: string, query: Record<string, string> = {}): string {
  const search = String(new URLSearchParams({ ...query, ...(log && log !== current.value && { downtime: log.id }) }));
  return search ? `${path}?${search}` : path;
}

export const cardLink = (log: DowntimeLog, card: string): string => linkIn(log, '/dispatch', { card });

/** Every downtime, newest first. With no network, the open ones that this browser knows of. */
export function useDowntimeList(): readonly Summary[] | undefined {
  const open = openDowntimes.value;
  const { data, problem } = useApi<Summary[]>('/downtimes', { load: apiList, everyMs: 60_000 });
  if (!data && !problem) return undefined;
  const others = data?.filter(({ id }) => !open?.some((each) => each.id === id)) ?? [];
  return [...(open ?? []), ...others].sort((a, b) => b.number - a.number);
}

interface SelectProps {
  list?: readonly Summary[];
  shown?: string;
  labeled?: boolean;
}

export function DowntimeSelect({ list = [], shown, labeled }: SelectProps): JSX.Element | null {
  if (list.every(({ id }) => id === shown)) return null;
  const options = list.map((each) => ({
    value: each.id,
    label: `${nameOfDowntime(each)}, ${localDate(each.outages[0]?.downAt ?? each.plannedStart ?? each.declaredAt, each.zone)}`,
  }));
  const show = (id: string): void => {
    const url = new URL(location.href);
    if (id === downtimeId.peek() && list.some((each) => each.id === id && isLive(each.phase)))
      url.searchParams.delete('downtime');
    else url.searchParams.set('downtime', id);
    navigate(url.pathname + url.search);
  };
  const unchosen = shown ? [] : [{ value: '', label: 'Choose an earlier downtime' }];
  return (
    <SelectField
      label="Downtime"
      hideLabel={!labeled}
      value={shown}
      options={[...unchosen, ...options]}
      onChange={show}
    />
  );
}

/** The id that the address asks for, or else the current downtime's. */
export const wantedId = (query: Record<string, string>): string | undefined => query.downtime || current.value?.id;

export function DowntimeSwitch({ query }: { query: Record<string, string> }): JSX.Element {
  return <DowntimeSelect list={useDowntimeList()} shown={wantedId(query)} />;
}

interface Props {
  id?: string;
  /** Shown when there is no downtime. */
  otherwise: JSX.Element;
  children(chosen: Chosen): JSX.Element;
}

function Loaded({ id, children }: Pick<Props, 'children'> & { id: string }): JSX.Element {
  const log = useDowntime(id);
  const [state, problem] = [log.state.value, log.problem.value];
  if (!state) return problem ? <ErrorState problem={problem} /> : <Loading />;
  const other = log !== current.value && (
    <div class="no-print">
      <Notice tone={state.downtime.drill ? 'drill' : 'info'}>
        This is {nameOfDowntime(state.downtime).toLowerCase()}, of{' '}
        {localDate(state.downtime.declaredAt, state.setup.zone)}
        {current.value && ', and not the current one'}.
      </Notice>
    </div>
  );
  return (
    <>
      {other}
      {children({ state, log })}
    </>
  );
}

export function WithDowntime({ id, otherwise, children }: Props): JSX.Element {
  if (!id) return loaded.value || !online.value ? otherwise : <Loading />;
  return (
    <Loaded key={id} id={id}>
      {children}
    </Loaded>
  );
}
