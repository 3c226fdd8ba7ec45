import type { JSX } from 'preact';
import type { State } from '../../functions/domain/downtime/state.ts';
import { NOTICE_WORDS, scriptOf } from '../../functions/domain/lifecycle/script.ts';
import type { Notice } from '../../functions/domain/lifecycle/state.ts';
import { agency, dayAndTime } from '../session/session.ts';
import { send } from '../sync/index.ts';
import { silence } from '../tone/alarm.ts';
import { toneFor } from '../tone/patterns.ts';
import { play, wakeSpeaker } from '../tone/speaker.ts';
import { Badge, Button, Panel } from '../ui/index.ts';
import { CheckOff } from './check-off.tsx';

function Channels({ state, notice }: { state: State; notice: Notice }): JSX.Element {
  const { channels } = state.setup;
  if (channels.length === 0) return <p class="muted">No radio channels are set up. An admin can add them.</p>;
  return (
    <ul class="plain channels" aria-label={`Channels told: ${NOTICE_WORDS[notice.kind]}`}>
      {channels.map(({ id, name }) => (
        <CheckOff
          key={id}
          label={name}
          done={notice.covered.find(({ channelId }) => channelId === id)}
          onChange={(done) => send({ type: 'ConfirmBroadcast', noticeId: notice.id, channelId: id, done })}
        />
      ))}
    </ul>
  );
}

/** D3 and R4. */
export function BroadcastPanel({ state }: { state: State }): JSX.Element | null {
  const [notice, ...earlier] = state.notices.toReversed();
  if (!notice) return null;
  const { length } = state.setup.channels;
  const playTone = async (): Promise<void> => {
    silence();
    await wakeSpeaker();
    play(toneFor(notice.kind, state.downtime.drill));
  };
  const actions = (
    <>
      <Badge tone={notice.covered.length < length ? 'warn' : 'ok'}>
        {notice.covered.length} of {length} channels
      </Badge>
      <Button size="small" onClick={playTone}>
        Play the tone
      </Button>
    </>
  );
  return (
    <Panel title="Read this on every channel" class="at-broadcast" actions={actions}>
      <blockquote class="script prose">{scriptOf(notice, state, agency.value ?? { scripts: {} })}</blockquote>
      <Channels state={state} notice={notice} />
      {earlier.length > 0 && (
        <details>
          <summary class="muted">Earlier broadcasts ({earlier.length})</summary>
          {earlier.map((each) => (
            <div key={each.id} class="earlier-broadcast">
              <h3>
                {dayAndTime(each.at)} {NOTICE_WORDS[each.kind]}
              </h3>
              <Channels state={state} notice={each} />
            </div>
          ))}
        </details>
      )}
    </Panel>
  );
}
