import { computed, effect } from '@preact/signals';
import { ADMINS, DISPATCHERS } from '../../functions/domain/access/roles.ts';
import { isOutageNotice } from '../../functions/domain/lifecycle/scope.ts';
import { secondsBetween } from '../../functions/domain/time.ts';
import { exactNow } from '../session/clock.ts';
import { may } from '../session/session.ts';
import { recall, storedSignal } from '../session/stored.ts';
import { currentSummary, loaded, state } from '../sync/index.ts';
import { type Announcement, announcementOf, isWorthATone } from './announcement.ts';
import { toneFor } from './patterns.ts';
import { audio, hush, play, wakeSpeaker } from './speaker.ts';

const REPEAT_MS = 6000;
/** An empty desk falls quiet after two minutes, so that it does not drown the phones. Its banner stays loud. */
const REPEATS = 20;
const KEYS_KEPT = 30;

/** A crew is told by radio, and its phone may be at a bedside. */
export const hearsTones = computed(() => may([...DISPATCHERS, ...ADMINS]));

export const announcement = computed((): Announcement | undefined => {
  if (may(DISPATCHERS)) return state.value && announcementOf({ ...state.value, ...state.value.downtime });
  return currentSummary.value && announcementOf(currentSummary.value);
});

/** What this browser has made of each notice. It is stored, so that a reload neither replays nor loses an alarm. */
const heard = storedSignal<Record<string, 'ringing' | 'quiet'>>('localStorage', 'notices', {});

/** Only the latest notice rings. One that it replaced, such as a drill's, must not start again later. */
function mark(key: string, outcome: 'ringing' | 'quiet'): void {
  const earlier = Object.keys(heard.peek()).slice(-KEYS_KEPT);
  heard.value = { ...Object.fromEntries(earlier.map((each) => [each, 'quiet'])), [key]: outcome };
}

const ringingKey = computed(() => {
  const key = announcement.value?.key;
  return key !== undefined && heard.value[key] === 'ringing' ? key : undefined;
});

/** Nobody at this desk has responded to the latest notice. */
export const isRinging = computed(() => ringingKey.value !== undefined);

export function silence(): void {
  const key = ringingKey.peek();
  if (key) mark(key, 'quiet');
}

function noticeAnnouncements(): () => void {
  let wasOpen = false;
  return effect(() => {
    const latest = announcement.value;
    if (latest && !heard.peek()[latest.key]) {
      mark(latest.key, isWorthATone(latest.kind, secondsBetween(latest.at, exactNow()), wasOpen) ? 'ringing' : 'quiet');
    }
    wasOpen ||= loaded.value;
  });
}

function soundWhileRinging(): () => void {
  return effect(() => {
    const latest = ringingKey.value && audio.value === 'on' && announcement.peek();
    if (!latest) return;
    let left = isOutageNotice(latest.kind) ? REPEATS : 1;
    const sound = (): void => {
      if (left-- > 0) play(toneFor(latest.kind, latest.drill));
    };
    const timer = setInterval(sound, REPEAT_MS);
    sound();
    return () => {
      clearInterval(timer);
      hush();
    };
  });
}

/** Returns a function that stops it. */
export function startAlarm(): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  // Any click or key lifts the browser's block. Not pointerdown: the banner would move from under the click.
  const wake = (): void => void (audio.peek() !== 'on' && wakeSpeaker());
  addEventListener('click', wake, options);
  addEventListener('keydown', wake, options);
  addEventListener('keydown', ({ key }) => key === 'Escape' && silence(), { ...options, capture: true });
  // Silencing one tab silences the others.
  const follow = ({ key }: StorageEvent): void => {
    if (key === 'caddown.notices') heard.value = recall('localStorage', 'notices') ?? {};
  };
  addEventListener('storage', follow, options);
  wake();
  const stops = [noticeAnnouncements(), soundWhileRinging(), () => listening.abort()];
  return () => {
    for (const stop of stops) stop();
  };
}
