import type { JSX } from 'preact';
import { STATUS_WORDS } from '../../../functions/domain/units/events.ts';
import { capitalized } from '../../ui/index.ts';
import { Amount, Choice, Duration, Text } from '../inputs.tsx';
import { type Column, Group, Rows } from '../lists.tsx';

export function Paging(): JSX.Element {
  return (
    <>
      <Group title="Paging" about="Set the rate to what your sending number is allowed. Texts above it may be lost.">
        <div class="fields">
          <Amount path={['paging', 'textsPerSecond']} label="Texts a second" hint="1 for 10DLC, 3 for toll-free" />
          <Duration path={['timers', 'acknowledgeSeconds']} label="Wait for an answer" />
          <Amount path={['paging', 'repeats']} label="Repeats" hint="Before the alternates are paged" />
          <Duration
            path={['timers', 'longDelaySeconds']}
            label="Longest delay that a yes may have"
            hint="Past it, the alternates are paged too"
          />
          <Duration path={['timers', 'prolongedSeconds']} label="An outage is prolonged after" />
        </div>
      </Group>
      <Group
        title="Calls"
        about="A call wakes those whom a text does not. The stack needs a number to call from. Fill in either of these, and People takes landlines too."
      >
        <div class="fields">
          <Duration
            path={['paging', 'callAfterSeconds']}
            label="Call if a text is unanswered for"
            hint="Empty for no such calls"
          />
          <Text
            path={['paging', 'callbackNumber']}
            type="tel"
            label="Number to call back"
            hint="A call gives it as a way to answer"
          />
        </div>
      </Group>
      <Group title="Between outages" about="The Readiness page sends test pages by hand, and sets up the heartbeat.">
        <div class="fields">
          <Amount path={['readiness', 'testPageEveryDays']} label="Days between test pages" hint="Empty for none" />
          <Amount path={['readiness', 'testPageHour']} label="Hour of the test page" hint="0 to 23" />
          <Amount path={['readiness', 'drillEveryDays']} label="Days between drills" />
          <Duration path={['readiness', 'heartbeatSilenceSeconds']} label="Heartbeat is silent after" />
        </div>
      </Group>
    </>
  );
}

const STATUSES = ['dispatched', 'enRoute', 'onScene', 'transporting', 'atHospital'] as const;
const MEASURES = { callToDispatch: 'Call to dispatch', callToScene: 'Call to scene' };

const TARGET: Column[] = [
  { heading: 'Measure', field: 'measure', input: (bound) => <Choice {...bound} options={MEASURES} /> },
  { heading: 'Priority', field: 'priority', input: (bound) => <Text {...bound} placeholder="All calls" /> },
  { heading: 'Seconds', field: 'seconds', input: (bound) => <Amount {...bound} /> },
  { heading: 'Per cent of calls', field: 'percent', input: (bound) => <Amount {...bound} /> },
];

export function Timers(): JSX.Element {
  return (
    <>
      <Group
        title="Overdue units"
        about="How long a unit may stay in a status, unheard, before the board points it out."
      >
        <div class="fields">
          {STATUSES.map((status) => (
            <Duration
              key={status}
              path={['timers', 'overdueSeconds', status]}
              label={capitalized(STATUS_WORDS[status])}
            />
          ))}
        </div>
      </Group>
      <Group title="Targets" about="What the after-action report measures each downtime against.">
        <Rows
          path={['targets']}
          noun="target"
          columns={TARGET}
          make={() => ({ measure: 'callToScene', percent: 90 })}
        />
      </Group>
    </>
  );
}
