import type { JSX } from 'preact';
import { shortMomentOf } from '../../functions/domain/calendar.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import type { OwnPage } from '../../functions/domain/paging/own-page.ts';
import { formatDuration, secondsBetween } from '../../functions/domain/time.ts';
import { Facts } from '../downtime/facts.tsx';
import { phaseHeading } from '../downtime/phase-heading.ts';
import { Badge, Panel } from '../ui/index.ts';

function Update({ page: { update, zone } }: { page: OwnPage }): JSX.Element | null {
  if (!update) return null;
  return (
    <Panel title={`Latest update, ${shortMomentOf(update.at, zone)}`}>
      <p class="prose">{update.text}</p>
      {update.overtaken && <p class="muted small">Things have changed since this was written.</p>}
    </Panel>
  );
}

function Command({ page }: { page: OwnPage }): JSX.Element | null {
  const { phase, since, asOf, tacChannel, inCharge } = page;
  if (!isLive(phase) && inCharge.length === 0 && !tacChannel) return null;
  const leaders = inCharge.map(({ position, name }) => `${name}, ${position}`).join('\n');
  const lasted = isLive(phase) ? `, for ${formatDuration(secondsBetween(since, asOf))}` : '';
  return (
    <Panel title="How things stand">
      <Facts
        facts={[
          ['Phase', `${phaseHeading(page)[0]}${lasted}`],
          ['TAC channel', tacChannel ?? 'Not named yet'],
          ['In charge', leaders || 'Nobody is named yet'],
        ]}
      />
    </Panel>
  );
}

/** What people would otherwise call the floor to ask. */
export function HowThingsStand({ page }: { page: OwnPage }): JSX.Element {
  return (
    <>
      <Update page={page} />
      <Command page={page} />
      {page.checklists.map(({ id, title, items }) => (
        <Panel key={id} title={`Your checklist: ${title}`}>
          <ul class="paging-checklist">
            {items.map(({ id, text, done }) => (
              <li key={id} class={done ? 'muted' : undefined}>
                {text} {done && <Badge tone="ok">Done</Badge>}
              </li>
            ))}
          </ul>
        </Panel>
      ))}
    </>
  );
}
