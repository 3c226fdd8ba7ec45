import type { Agency } from '../agency/schema.ts';
import { shortMomentOf } from '../calendar.ts';
import { standingSince, terminalsOnly, terminalsThroughout } from '../lifecycle/scope.ts';
import { secondsIn } from '../lifecycle/stretches.ts';
import { formatDuration, localDate, localTime } from '../time.ts';
import type { Instant } from '../values.ts';
import type { Bulletin } from './bulletins.ts';
import type { State } from './model.ts';

// The words of each message. They never hold a reason that someone typed, which could name a patient or an address.

export interface Occasion {
  state: State;
  agency: Agency;
  now: Instant;
}

/** `03:00`, or `Mar 14 03:00` on any other day. */
export function when(at: Instant, { state: { setup }, now }: Omit<Occasion, 'agency'>): string {
  const { zone } = setup;
  return localDate(at, zone) === localDate(now, zone) ? localTime(at, zone) : shortMomentOf(at, zone);
}

function plannedWindow({ state: { downtime, setup } }: Omit<Occasion, 'agency'>): string {
  const { plannedStart, plannedEnd } = downtime;
  if (!plannedStart) return 'at a time to be announced';
  const until = plannedEnd ? ` until ${shortMomentOf(plannedEnd, setup.zone)}` : '';
  return `from ${shortMomentOf(plannedStart, setup.zone)}${until}`;
}

/** How things stand now, in a sentence. */
export function situationOf(occasion: Omit<Occasion, 'agency'>): string {
  const { phase, phaseSince, downtime, outages } = occasion.state;
  const since = when(standingSince(occasion.state), occasion);
  const terminals = terminalsOnly(occasion.state);
  switch (phase) {
    case 'planned':
      return `CAD will be down ${terminals ? 'to mobile terminals ' : ''}${plannedWindow(occasion)}.`;
    case 'down':
      if (downtime.scope === 'total') return `TOTAL FAILURE, CAD and E-911 DOWN since ${since}.`;
      if (terminals) return `CAD DOWN to mobile terminals since ${since}: go by voice.`;
      if (outages.length > 1) return `CAD DOWN AGAIN since ${since}.`;
      return `CAD DOWN${downtime.kind === 'planned' ? ' as planned' : ''} since ${since}.`;
    case 'hybrid':
      return `CAD is back ${terminals ? 'on mobile terminals ' : ''}as of ${since}.`;
    case 'cancelled':
      return 'That was a false alarm. CAD is working.';
    case 'calledOff':
      return 'The planned CAD downtime is called off.';
    default:
      return `Operations are normal as of ${when(downtime.endedAt ?? phaseSince, occasion)}.`;
  }
}

/** How long CAD was down, for whoever hears of an outage only once it is over. */
function pastOutage(occasion: Omit<Occasion, 'agency'>): string {
  const { state } = occasion;
  const [downAt, restoredAt] = [state.outages[0]?.downAt, state.outages.at(-1)?.restoredAt];
  if (!downAt || !restoredAt) return '';
  const how = `${terminalsThroughout(state) ? ' to mobile terminals' : ''}${state.outages.length > 1 ? ' on and off' : ''}`;
  return `CAD was down${how} from ${when(downAt, occasion)} to ${when(restoredAt, occasion)}.`;
}

/** How things stand, for someone who may have heard nothing so far. */
export function storyOf(occasion: Omit<Occasion, 'agency'>): string {
  const past = occasion.state.phase === 'cancelled' ? '' : pastOutage(occasion);
  return `${situationOf(occasion)} ${past}`.trim();
}

export interface Words {
  subject: string;
  text: string;
}

/** Each says that CAD is or was down. Any may be the first that someone reads, since a text that was sent may not arrive. */
export function bulletinWords({ kind, at, text = '' }: Bulletin, occasion: Occasion): Words {
  const time = when(at, occasion);
  switch (kind) {
    case 'planned':
      return { subject: 'Planned CAD downtime', text: `Advance notice. ${situationOf(occasion)}` };
    case 'rescheduled':
      return { subject: 'Planned CAD downtime moved', text: `New time. ${situationOf(occasion)}` };
    case 'calledOff':
      return { subject: 'Planned CAD downtime called off', text: situationOf(occasion) };
    case 'total':
      return {
        subject: 'Now a TOTAL FAILURE',
        text: `Now a TOTAL FAILURE as of ${time}: CAD is DOWN, and so are power, computers and E-911.`,
      };
    case 'raised':
      return {
        subject: 'CAD is now DOWN at the desk too',
        text: `Now CAD is DOWN at the desk too, as of ${time}. Calls go on paper.`,
      };
    case 'lowered':
      return {
        subject: 'CAD is down to mobile terminals only',
        text: `CAD works at the desk as of ${time}, but CAD is still DOWN to mobile terminals. Go by voice.`,
      };
    case 'prolonged': {
      const down = formatDuration(secondsIn('down', occasion.state, at));
      return {
        subject: 'The CAD outage is prolonged',
        text: `The outage is prolonged. CAD has been down ${terminalsOnly(occasion.state) ? 'to mobile terminals ' : ''}for ${down}.`,
      };
    }
    case 'update':
      return {
        subject: `Update at ${time}: ${situationOf(occasion).slice(0, -1)}`,
        text: `Update ${time}. ${storyOf(occasion)} ${text}`,
      };
    case 'restored': {
      const [back, rest] = terminalsOnly(occasion.state)
        ? ['CAD is back on mobile terminals', 'Units stay on voice until checked.']
        : ['CAD is back', 'Some units are still finishing on paper.'];
      return { subject: back, text: `${back} as of ${time}. ${pastOutage(occasion)} ${rest}` };
    }
    case 'normal':
      return {
        subject: 'Operations are normal',
        text: `Operations are normal as of ${time}. ${pastOutage(occasion)} Stand down.`,
      };
    case 'allClear':
      return {
        subject: 'All clear',
        text: `ALL CLEAR as of ${time}. CAD was reported down. That was a false alarm. CAD is working.`,
      };
  }
}

export const dueWords = (occasion: Occasion): Words => ({
  subject: 'The planned CAD downtime is due',
  text: `The CAD downtime planned ${plannedWindow(occasion)} is due. Start it, move it or call it off in the console.`,
});
