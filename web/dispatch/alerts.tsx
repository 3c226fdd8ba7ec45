import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { type Alert, cardAlerts, inOrder, unitAlerts } from '../../functions/domain/board/alerts.ts';
import { callsOf } from '../../functions/domain/units/lookup.ts';
import { failedSinceRollCall } from '../../functions/domain/units/roll-call.ts';
import { now } from '../session/clock.ts';
import { Badge, Button, classes, Panel, type Tone } from '../ui/index.ts';
import { Counted } from './call-lists.tsx';
import { mergeCard } from './card/closing.tsx';
import { board, showCard } from './desk.ts';
import { LongList } from './long-list.tsx';
import { sendHere, sendUndoable } from './send-entry.ts';
import { matrixRows } from './units/rows.ts';
import { startRollCall } from './units/start-roll-call.ts';

const ofCards = computed(() => (board.value ? cardAlerts(board.value) : []));
const everyFiveSeconds = computed(() => Math.floor(Date.parse(now.value) / 5000));
const alerts = computed(() => {
  const at = everyFiveSeconds.value && now.peek();
  return board.value && at ? inOrder([...unitAlerts(board.value, matrixRows.value, at), ...ofCards.value]) : [];
});

const KINDS: Record<Alert['kind'], [string, Tone]> = {
  twoCalls: ['Two calls', 'danger'],
  crewChange: ['Tell crew', 'danger'],
  queuedUnitLost: ['Queued', 'danger'],
  handedToCad: ['Left to CAD', 'danger'],
  unverifiedUnits: ['Unverified', 'warn'],
  overdueUnit: ['Overdue', 'danger'],
  queuedUnitFree: ['Queued', 'danger'],
  policeCard: ['Police', 'warn'],
  coastGuard: ['Coast Guard', 'info'],
  duplicate: ['Duplicate?', 'warn'],
};

/** A crew may be going into danger, or a call may have nobody coming. */
const ALARMS: readonly Alert['kind'][] = ['twoCalls', 'crewChange', 'handedToCad'];

/** There is no "dismiss": an alert goes when its cause has been dealt with. */
function remedies({ kind, cardId = '', unitId = '', otherCardId = '' }: Alert): [string, () => unknown][] {
  const state = board.peek();
  if (!state) return [];
  switch (kind) {
    case 'twoCalls':
      return callsOf(state, unitId).map(({ id, runNumber }) => [
        `On ${runNumber}`,
        () =>
          sendUndoable({
            says: `${unitId} is on run ${runNumber}`,
            command: { type: 'ChooseCall', unitId, cardId: id },
          }),
      ]);
    case 'crewChange':
      return [['Crew told', () => sendHere({ type: 'TellCrew', cardId, unitId })]];
    case 'queuedUnitLost':
      return [['Unqueue', () => sendHere({ type: 'UnqueueCall', cardId })]];
    case 'handedToCad':
      return [
        ['Put back', () => sendHere({ type: 'ReopenCard', cardId, reason: 'CAD failed again' })],
        ['Finished', () => sendHere({ type: 'CheckHandedCall', cardId })],
      ];
    case 'unverifiedUnits':
      return failedSinceRollCall(state) ? [['Start roll call', startRollCall]] : [];
    case 'overdueUnit':
      return [
        [
          'Heard from',
          () => sendUndoable({ says: `${unitId} OK`, command: { type: 'LogRadioMessage', unitId, text: 'OK' } }),
        ],
      ];
    case 'queuedUnitFree':
      return [
        [
          `Send ${unitId}`,
          () => sendUndoable({ says: `${unitId} dispatched`, command: { type: 'AssignUnit', cardId, unitId } }),
        ],
      ];
    case 'policeCard':
      return [['Handed over', () => sendHere({ type: 'DeliverPoliceCard', cardId })]];
    case 'coastGuard':
      return [['Told', () => sendHere({ type: 'TellSupervisor', cardId })]];
    case 'duplicate': {
      const merge = (): unknown => {
        const card = board.peek()?.cards.get(cardId);
        return card && mergeCard(card, board.peek()?.cards.get(otherCardId));
      };
      return [
        ['Merge', merge],
        ['Different', () => sendHere({ type: 'DismissDuplicate', cardId, otherCardId })],
      ];
    }
  }
}

export function Alerts(): JSX.Element {
  return (
    <Panel flush class="alerts" title={<Counted name="Alerts" count={alerts.value.length} />}>
      <LongList
        items={alerts.value}
        step={12}
        draw={(alert) => (
          <li key={alert.id} class={classes('alert', ALARMS.includes(alert.kind) && 'alarm')}>
            <Badge tone={KINDS[alert.kind][1]}>{KINDS[alert.kind][0]}</Badge>
            <button
              type="button"
              class="alert-message"
              title={alert.message}
              onClick={() => alert.cardId && showCard(alert.cardId)}
            >
              {alert.message}
            </button>
            {remedies(alert).map(([label, remedy]) => (
              <Button key={label} size="small" onClick={remedy}>
                {label}
              </Button>
            ))}
          </li>
        )}
      />
    </Panel>
  );
}
