import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { DISPATCHERS } from '../../functions/domain/access/roles.ts';
import { isIncident } from '../../functions/domain/cards/card.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { dayAndTime, may } from '../session/session.ts';
import { storedSignal } from '../session/stored.ts';
import { release } from '../sync/flush.ts';
import { current, downtimeId, queuedDeclaration, state, syncNow, useDowntime } from '../sync/index.ts';
import { describeEntry } from '../sync/refused-entries.tsx';
import { held, queue } from '../sync/shared-queue.ts';
import { Button, choose, Notice } from '../ui/index.ts';
import { realOutage } from './desk.ts';
import { makeReal, realIdOf } from './real-call.ts';

/** A real outage is declared some minutes after the first real call has been taken. */
const SUSPECT_SECONDS = 15 * 60;

/** The drill that this console was running, until it ends or someone has seen that a real outage replaced it. */
const drillId = storedSignal<string | undefined>('sessionStorage', 'drill', undefined);

effect(() => {
  if (state.value?.downtime.drill) drillId.value = isLive(state.value.phase) ? current.value?.id : undefined;
});

function Takeover({ id, outage }: { id: string; outage: State }): JSX.Element {
  const since = addSeconds(outage.outages[0]?.downAt ?? outage.phaseSince, -SUSPECT_SECONDS);
  const suspects = (useDowntime(id).state.value?.cards.values() ?? []).filter(
    (card) => isIncident(card) && card.receivedAt >= since && !outage.cards.has(realIdOf(card)),
  );
  const understood = (
    <Button
      onClick={() => {
        drillId.value = undefined;
      }}
    >
      {suspects.length > 0 ? 'The rest were drill calls' : 'Understood'}
    </Button>
  );
  return (
    <div class="takeover">
      <Notice tone="danger" actions={understood}>
        <strong>REAL OUTAGE. This is no longer a drill.</strong> Everything entered from now on is real.
        {suspects.length > 0 && ' These calls went into the drill. Was any of them real?'}
        <ul class="plain">
          {suspects.map((card) => (
            <li key={card.id} class="row">
              <Button size="small" onClick={() => makeReal(card)}>
                Real call
              </Button>
              {dayAndTime(card.receivedAt)} {card.fields.location ?? card.fields.description} (run {card.runNumber})
            </li>
          ))}
        </ul>
      </Notice>
    </div>
  );
}

async function decideAboutHeld(): Promise<void> {
  const items = held.peek();
  const [id, downtime] = [downtimeId.peek(), state.peek()?.downtime];
  const into =
    id && downtime && `${downtime.drill ? 'They are not real: put in drill' : 'Put in downtime'} ${downtime.number}`;
  const list = (
    <ul class="small">
      {items.map((item) => (
        <li key={item.command.id}>{describeEntry(item)}</li>
      ))}
    </ul>
  );
  const answer = await choose('Entries held at this desk', list, [
    ...(into ? [{ label: into, value: 'send' }] : []),
    { label: 'Erase them for good', value: 'erase', kind: 'danger' as const },
  ]);
  if (answer === 'erase') await queue.remove(items);
  if (answer !== 'send' || !id) return;
  for (const from of new Set(items.map((item) => item.downtimeId))) await release(queue, from, id);
  syncNow();
}

function HeldCalls(): JSX.Element | null {
  const waiting = held.value.filter((item) => item.downtimeId !== queuedDeclaration.value?.downtimeId);
  if (waiting.length === 0) return null;
  const calls = waiting.filter(({ command }) => command.type === 'OpenCard').length;
  const what = calls === 0 ? 'Entries are' : calls === 1 ? '1 call is' : `${calls} calls are`;
  const decide = (
    <Button size="small" onClick={decideAboutHeld}>
      Review held entries
    </Button>
  );
  return (
    <Notice tone="warn" actions={decide}>
      <strong>{what} held at this desk, where nobody else can see.</strong>{' '}
      {realOutage.value ? 'They are not on the board.' : 'Ask a supervisor to declare the downtime.'}
    </Notice>
  );
}

export default function DispatchBanner(): JSX.Element | null {
  if (!may(DISPATCHERS)) return null;
  return (
    <>
      {drillId.value && realOutage.value && state.value && <Takeover id={drillId.value} outage={state.value} />}
      <HeldCalls />
    </>
  );
}
