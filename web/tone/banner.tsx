import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { isOutageNotice } from '../../functions/domain/lifecycle/scope.ts';
import { NOTICE_WORDS, uncoveredChannels } from '../../functions/domain/lifecycle/script.ts';
import type { NoticeKind } from '../../functions/domain/lifecycle/state.ts';
import { endedLately } from '../../functions/domain/lifecycle/stretches.ts';
import { minute } from '../downtime/minute.ts';
import { dayAndTime } from '../session/session.ts';
import { state } from '../sync/index.ts';
import { Button, classes, type Tone } from '../ui/index.ts';
import { announcement, hearsTones, isRinging, silence, startAlarm } from './alarm.ts';
import type { Announcement } from './announcement.ts';
import { TONES } from './patterns.ts';
import { audio, play, wakeSpeaker } from './speaker.ts';
import './tone.css';

const COLORS: Record<NoticeKind, Tone> = {
  down: 'danger',
  total: 'danger',
  terminals: 'danger',
  restored: 'warn',
  terminalsRestored: 'warn',
  normal: 'ok',
  allClear: 'ok',
};

const CHANNELS_NAMED = 2;

async function testSound(): Promise<void> {
  await wakeSpeaker();
  // An alarm that was waiting for this is its own test.
  if (!isRinging.peek()) play(TONES.test);
}

function SoundBlocked(): JSX.Element {
  return (
    <span class="row">
      <strong>This browser is blocking the alert tone.</strong>
      <Button size="small" onClick={testSound}>
        Turn on and test sound
      </Button>
    </span>
  );
}

function channelsLeft(): string[] {
  const notice = state.value?.notices.at(-1);
  return notice && state.value ? uncoveredChannels(notice, state.value).map(({ name }) => name) : [];
}

function News({ kind, at, drill }: Omit<Announcement, 'key'>): JSX.Element {
  const ringing = isRinging.value;
  const left = channelsLeft();
  return (
    <div class={classes('notice alarm', `tone-${drill ? 'drill' : COLORS[kind]}`, ringing && 'ringing')}>
      <div class="grow">
        <strong key={`${kind}${ringing}`} role={ringing ? 'alert' : 'status'}>
          {drill && 'DRILL: '}
          {NOTICE_WORDS[kind]}, as of {dayAndTime(at)}.
        </strong>{' '}
        {left.length > 0 && (
          <a href="/supervisor">
            Read the script on {left.length > CHANNELS_NAMED ? `${left.length} channels` : left.join(', ')}
          </a>
        )}
      </div>
      {audio.value === 'blocked' && <SoundBlocked />}
      {ringing && (
        <Button onClick={silence}>
          {isOutageNotice(kind) ? 'Silence' : 'Got it'}
          <kbd>Esc</kbd>
        </Button>
      )}
    </div>
  );
}

/** An outage is shown for as long as it lasts. Its end is shown while it has still to be broadcast. */
function isStanding({ kind, at }: Announcement): boolean {
  if (kind !== 'normal' && kind !== 'allClear') return true;
  return channelsLeft().length > 0 && endedLately({ endedAt: at }, minute.value);
}

function Alarm(): JSX.Element | null {
  useLayoutEffect(startAlarm, []);
  const latest = announcement.value;
  if (latest && (isRinging.value || isStanding(latest))) {
    return <News kind={latest.kind} at={latest.at} drill={latest.drill} />;
  }
  return audio.value === 'blocked' ? (
    <div class="notice alarm tone-warn" role="status">
      <SoundBlocked />
    </div>
  ) : null;
}

export default function ToneBanner(): JSX.Element | null {
  return hearsTones.value ? <Alarm /> : null;
}
