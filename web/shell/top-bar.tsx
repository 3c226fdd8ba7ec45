import type { JSX } from 'preact';
import { ADMINS, DISPATCHERS, SUPERVISORS } from '../../functions/domain/access/roles.ts';
import { openFlags } from '../../functions/domain/flags/state.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { formatDuration, localDateTime, secondsBetween } from '../../functions/domain/time.ts';
import { phaseHeading } from '../downtime/phase-heading.ts';
import { now } from '../session/clock.ts';
import { may, me, operator, zone } from '../session/session.ts';
import { isEmbedded, pagesNotSent } from '../session/sign-in.ts';
import { currentSummary, loaded, online, openDowntimes, pickedDowntimeId, refused, state } from '../sync/index.ts';
import { askText, Badge, Menu } from '../ui/index.ts';
import { pages } from './page-table.tsx';
import { applyUpdate, loadsOffline } from './service-worker.ts';
import { signOut } from './sign-out.tsx';
import { isDark, switchTheme } from './theme.ts';

/** While an outage runs, only the screens for working it stay in the bar. */
const OUTAGE_SCREENS_END = 50;

function Nav({ path }: { path: string }): JSX.Element | null {
  const phase = state.value?.phase;
  const last = phase && isLive(phase) ? OUTAGE_SCREENS_END : Number.POSITIVE_INFINITY;
  const toReview = refused.value.length + (state.value ? openFlags(state.value).length : 0);
  const links = pages
    .flatMap(({ nav, roles, title, path }) =>
      nav && roles !== 'public' && may(roles) && (!nav.embeddedOnly || isEmbedded.value) && nav.setUp?.() !== false
        ? { label: title, href: path, ...nav }
        : [],
    )
    .sort((a, b) => a.order - b.order)
    .map(({ href, label, order, more, phases }) => {
      const count = href === '/flags' ? toReview : 0;
      return {
        inBar: count > 0 || (!more && order < last && (!phases || (phase !== undefined && phases.includes(phase)))),
        link: (
          <a key={href} href={href} aria-current={`${path}/`.startsWith(`${href}/`) ? 'page' : undefined}>
            {label} {count > 0 && <Badge tone="warn">{count}</Badge>}
          </a>
        ),
      };
    });
  if (links.length < 2) return null;
  const more = links.filter(({ inBar }) => !inBar).map(({ link }) => link);
  return (
    <nav aria-label="Screens">
      {links.filter(({ inBar }) => inBar).map(({ link }) => link)}
      {more.length > 0 && <Menu label="More">{more}</Menu>}
    </nav>
  );
}

function PhaseClock(): JSX.Element | null {
  const shown = state.value ? { ...state.value.downtime, ...state.value } : currentSummary.value;
  if (!shown) return loaded.value && online.value ? <Badge>No downtime</Badge> : null;
  const [words, tone] = phaseHeading(shown);
  return (
    <span class="row">
      {shown.drill && (
        <Badge tone="drill" solid>
          DRILL
        </Badge>
      )}
      <Badge tone={tone} solid={isLive(shown.phase)}>
        {words}
        {isLive(shown.phase) && ` · ${formatDuration(secondsBetween(shown.phaseSince, now.value))}`}
      </Badge>
    </span>
  );
}

/** Only while no real outage has the floor. */
function DowntimePicker(): JSX.Element | null {
  const open = openDowntimes.value ?? [];
  if (open.length < 2 || !may(DISPATCHERS) || open.some(({ phase, drill }) => isLive(phase) && !drill)) return null;
  return (
    <select
      aria-label="Downtime shown"
      value={currentSummary.value?.id}
      onChange={(event) => {
        pickedDowntimeId.value = event.currentTarget.value;
      }}
    >
      {open.map(({ id, drill, number, phase, scope }) => (
        <option key={id} value={id}>
          {drill ? 'Drill' : 'Downtime'} {number}: {phaseHeading({ phase, scope })[0]}
        </option>
      ))}
    </select>
  );
}

const Clock = (): JSX.Element => <time class="clock">{localDateTime(now.value, zone.value).slice(11)}</time>;

async function askOperator(): Promise<void> {
  const name = await askText({
    title: 'Who is at this desk?',
    label: 'Name or id',
    action: 'Save',
    detail: 'It goes on each card and log line that you enter.',
    initial: operator.peek(),
    optional: true,
    maxLength: 60,
  });
  if (name !== undefined) operator.value = name;
}

export function TopBar({ path }: { path: string }): JSX.Element {
  const username = me.value?.username ?? '';
  return (
    <div class="top-bar">
      <span class="brand">{me.value?.agency?.name ?? 'caddown'}</span>
      <Nav path={path} />
      {pagesNotSent.value && may([...SUPERVISORS, ...ADMINS]) && (
        <a class="badge tone-warn" href="/outbox">
          Pages are not sent
        </a>
      )}
      <DowntimePicker />
      <PhaseClock />
      {online.value ? <span class="muted small">Online</span> : <Badge tone="warn">Offline</Badge>}
      <Clock />
      <Menu label={`${operator.value || username}${applyUpdate.value ? ' (update ready)' : ''}`}>
        <p class="muted small">
          Signed in as {username} ({me.value?.roles.join(', ')})
        </p>
        {!loadsOffline && <p class="small">Without HTTPS, this console cannot be reloaded while offline.</p>}
        {may(DISPATCHERS) && (
          <button type="button" onClick={askOperator}>
            Change who is at this desk
          </button>
        )}
        <button type="button" onClick={switchTheme}>
          {isDark() ? 'Light theme' : 'Dark theme'}
        </button>
        {applyUpdate.value && (
          <button type="button" onClick={applyUpdate.value}>
            Reload with the new release
          </button>
        )}
        <button type="button" onClick={signOut}>
          Sign out
        </button>
      </Menu>
    </div>
  );
}
