import type { JSX } from 'preact';
import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { counted } from '../../functions/domain/counting.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { secondsIn } from '../../functions/domain/lifecycle/stretches.ts';
import { formatDuration, secondsBetween } from '../../functions/domain/time.ts';
import { nameOfDowntime } from '../downtime/chosen.tsx';
import { joined } from '../downtime/labels.ts';
import { phaseHeading } from '../downtime/phase-heading.ts';
import { now } from '../session/clock.ts';
import { dayAndTime, may } from '../session/session.ts';
import { Badge } from '../ui/index.ts';
import { NextSteps } from './next-steps.tsx';
import { PhaseActions } from './phase-actions.tsx';

type Props = { state: State };

/** `1:35:07`, after any whole days. It has seconds so that it can be seen to run, and cannot pass for a time of day. */
function stopwatch(seconds: number): string {
  const days = Math.floor(seconds / 86_400);
  const clock = new Date(Math.max(0, seconds) * 1000).toISOString().slice(11, 19).replace(/^0/, '');
  return days > 0 ? `${days} d ${clock}` : clock;
}

function Clock({ state: { phase, phaseSince, downtime } }: Props): JSX.Element | null {
  const running = isLive(phase) ? phaseSince : phase === 'planned' && downtime.plannedStart;
  if (!running) return null;
  const seconds = secondsBetween(running, now.value);
  const planned = seconds < 0 ? `in ${formatDuration(-seconds)}` : `${formatDuration(seconds)} overdue`;
  return (
    <span class="phase-clock" role="timer">
      {phase === 'planned' ? planned : `for ${stopwatch(seconds)}`}
    </span>
  );
}

function Facts({ state }: Props): JSX.Element {
  const { phase, downtime, phaseSince, outages } = state;
  const { plannedStart, plannedEnd } = downtime;
  const total = (of: 'down' | 'hybrid'): string => formatDuration(secondsIn(of, state, now.value));
  const facts = [
    `${nameOfDowntime(downtime)}, declared by ${downtime.declaredBy}`,
    phase === 'planned' ? plannedStart && `starts ${dayAndTime(plannedStart)}` : `since ${dayAndTime(phaseSince)}`,
    (phase === 'planned' || phase === 'down') && plannedEnd && `due back ${dayAndTime(plannedEnd)}`,
    outages[0]?.restoredAt && `down for ${total('down')} in all`,
    outages.length > 1 && counted(outages.length, 'failure'),
    (phase === 'review' || phase === 'closed') && `hybrid time ${total('hybrid')}`,
  ];
  return <p class="muted">{joined(facts)}</p>;
}

function Load({ state }: Props): JSX.Element {
  const { waiting, active } = sortOpenCards(state);
  return (
    <a href="/dispatch">
      {counted(waiting.length, 'call')} waiting, {active.length} active
    </a>
  );
}

export function PhasePanel({ state }: Props): JSX.Element {
  const { phase, downtime } = state;
  const [words, tone] = phaseHeading(
    { phase, scope: downtime.scope },
    { planned: 'Planned downtime', down: 'CAD is down' },
  );
  const inCharge = may(SUPERVISORS);
  return (
    <section class={`panel phase at-phase tone-${downtime.drill ? 'drill' : tone}`} aria-label="Phase">
      <div class="phase-head">
        <div class="grow">
          <div class="row">
            {downtime.drill && (
              <Badge tone="drill" solid>
                DRILL
              </Badge>
            )}
            <h1>{words}</h1>
            <Clock state={state} />
          </div>
          <Facts state={state} />
        </div>
        {isLive(phase) && !(downtime.scope === 'terminals' && state.cards.size === 0) && <Load state={state} />}
        {inCharge && <PhaseActions state={state} />}
      </div>
      {inCharge && <NextSteps state={state} />}
    </section>
  );
}
