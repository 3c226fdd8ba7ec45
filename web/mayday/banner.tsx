import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import { type Mayday, openMaydays } from '../../functions/domain/radio/state.ts';
import { desk } from '../dispatch/desk.ts';
import { dayAndTime, may } from '../session/session.ts';
import { current, type DowntimeLog, online, send, unsent } from '../sync/index.ts';
import { isHeld } from '../sync/queue.ts';
import { TONES } from '../tone/patterns.ts';
import { audio, hush, play, wakeSpeaker } from '../tone/speaker.ts';
import { askText, Button, classes } from '../ui/index.ts';
import './mayday.css';

interface Sounding {
  mayday: Mayday;
  log: DowntimeLog;
  drill: boolean;
  runNumber?: string;
}

/** Those of the current downtime, and of whichever board this desk is showing in its place. */
const sounding = computed((): Sounding[] =>
  [...new Set(may(DISPATCHERS) ? [current.value, desk.value] : [])].flatMap((log) => {
    const state = log?.state.value;
    if (!log || !state) return [];
    return openMaydays(state).map((mayday) => ({
      mayday,
      log,
      drill: state.downtime.drill,
      runNumber: state.cards.get(mayday.cardId ?? '')?.runNumber,
    }));
  }),
);

/** Far enough apart for the dispatcher to hear the crew between them. */
const REPEAT_MS = 5000;

function soundAlarm(drill: boolean): () => void {
  const sound = (): void => play(drill ? TONES.drill : TONES.mayday);
  const timer = setInterval(sound, REPEAT_MS);
  void wakeSpeaker().then(sound);
  return () => {
    clearInterval(timer);
    hush();
  };
}

async function clear({ mayday, log }: Sounding): Promise<void> {
  const note = await askText({
    title: `Clear the mayday${mayday.unitId ? ` from ${mayday.unitId}` : ''}?`,
    detail: 'This stops the alarm on every desk. Do it once the crew is accounted for.',
    label: 'What happened (optional)',
    action: 'Clear mayday',
    optional: true,
    maxLength: 500,
  });
  if (note !== undefined)
    await send({ type: 'ClearMayday', maydayId: mayday.id, note: note || undefined }, { to: log });
}

function Line(props: Sounding): JSX.Element {
  const { mayday, log, drill, runNumber } = props;
  const { id, unitId, text, location, at } = mayday;
  const alone = (!online.value || isHeld(log.id)) && unsent.value.some(({ command }) => command.id === id);
  const facts = [location, runNumber && `run ${runNumber}`, dayAndTime(at)].filter(Boolean).join(', ');
  return (
    <div class={classes('notice mayday', drill ? 'tone-drill' : 'tone-danger')} role="alert">
      <div class="grow">
        <strong>
          {drill && 'DRILL: '}MAYDAY {unitId ?? '(unit not known)'}
        </strong>{' '}
        {text && `“${text}” `}
        {facts}. {alone && <b>No other desk has this. Tell them by voice. </b>}
        {audio.value === 'blocked' && <b>Press any key for sound.</b>}
      </div>
      <Button onClick={() => clear(props)}>Clear…</Button>
    </div>
  );
}

/** It sounds until someone clears it. No desk can silence it for itself alone. */
export default function MaydayBanner(): JSX.Element {
  const all = sounding.value;
  const tone = all.length === 0 ? undefined : all.every(({ drill }) => drill) ? 'drill' : 'real';
  useEffect(() => tone && soundAlarm(tone === 'drill'), [tone]);
  return (
    <>
      {all.map((each) => (
        <Line key={each.mayday.id} {...each} />
      ))}
    </>
  );
}
