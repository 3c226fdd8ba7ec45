import type { Agency } from '../agency/schema.ts';
import { shortMomentOf } from '../calendar.ts';
import { secondsIn } from '../lifecycle/stretches.ts';
import { formatDuration, localDate, localTime } from '../time.ts';
import type { Instant } from '../values.ts';
import type { Bulletin } from './bulletins.ts';
import type { Response } from './events.ts';
import type { State } from './model.ts';

// The words of each message. They never hold a reason that someone typed, which could name a patient or an address.

export interface Occasion {
  state: State;
  agency: Agency;
  now: Instant;
}

/** `03:00`, or `Mar 14 03:00` on any other day. */
function when(at: Instant, { state: { setup }, now }: Omit<Occasion, 'agency'>): string {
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
  const since = when(phaseSince, occasion);
  switch (phase) {
    case 'planned':
      return `CAD will be down ${plannedWindow(occasion)}.`;
    case 'down':
      if (downtime.scope === 'total') return `TOTAL FAILURE, CAD and E-911 DOWN since ${since}.`;
      if (outages.length > 1) return `CAD DOWN AGAIN since ${since}.`;
      return `CAD DOWN${downtime.kind === 'planned' ? ' as planned' : ''} since ${since}.`;
    case 'hybrid':
      return `CAD is back as of ${since}.`;
    case 'cancelled':
      return 'That was a false alarm. CAD is working.';
    case 'calledOff':
      return 'The planned CAD downtime is called off.';
    default:
      return `Operations are normal as of ${when(downtime.endedAt ?? phaseSince, occasion)}.`;
  }
}

export interface Words {
  subject: string;
  text: string;
}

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
      return { subject: 'Now a TOTAL FAILURE', text: `Now a TOTAL FAILURE as of ${time}: power, computers and E-911.` };
    case 'prolonged': {
      const down = formatDuration(secondsIn('down', occasion.state, at));
      return {
        subject: 'The CAD outage is prolonged',
        text: `The outage is prolonged. CAD has been down for ${down}.`,
      };
    }
    case 'update':
      return { subject: `Update at ${time}`, text: `Update ${time}. ${text}` };
    case 'restored':
      return { subject: 'CAD is back', text: `CAD is back as of ${time}. Some units are still finishing on paper.` };
    case 'normal':
      return { subject: 'Operations are normal', text: `Operations are normal as of ${time}. Stand down.` };
    case 'allClear':
      return { subject: 'All clear', text: `ALL CLEAR as of ${time}. That was a false alarm. CAD is working.` };
  }
}

export const dueWords = (occasion: Occasion): Words => ({
  subject: 'The planned CAD downtime is due',
  text: `The CAD downtime planned ${plannedWindow(occasion)} is due. Start it, move it or call it off in the console.`,
});

export function responseText(response: Response, occasion: Occasion): string {
  const situation = situationOf(occasion);
  switch (response) {
    case 'acknowledged':
      return `Thank you. You are marked as reached. ${situation}`;
    case 'declined':
      return 'You are marked as not available. Reply YES if that changes.';
    case 'repeated':
      return 'We already have that answer from you. Nothing more is needed.';
    case 'unclear':
      return 'Your reply has gone to the supervisor as written. It did not count as an answer. To answer, reply YES or NO.';
    case 'late':
      return `No page is waiting for your answer. ${situation}`;
  }
}
