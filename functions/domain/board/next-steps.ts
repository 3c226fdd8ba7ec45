import { openCards } from '../cards/state.ts';
import { checklistsDue } from '../command-post/checklists.ts';
import type { Position } from '../command-post/state.ts';
import { counted } from '../counting.ts';
import type { State } from '../downtime/state.ts';
import { openFlags } from '../flags/state.ts';
import { callsLostWithCad } from '../hybrid/back-entry.ts';
import { callsWaitingOnPaper, unitsOnPaper } from '../hybrid/ending.ts';
import { terminalsOnly } from '../lifecycle/scope.ts';
import { uncoveredChannels } from '../lifecycle/script.ts';
import type { Phase } from '../lifecycle/state.ts';
import { endedLately } from '../lifecycle/stretches.ts';
import { localTime } from '../time.ts';
import { failedSinceRollCall } from '../units/roll-call.ts';
import { unanswered } from '../units/state.ts';
import type { Instant } from '../values.ts';

/** The part of the console in which a step is done. */
export type Place =
  | 'phase'
  | 'broadcast'
  | 'details'
  | 'positions'
  | 'coastGuard'
  | 'checklists'
  | 'board'
  | 'hybrid'
  | 'flags'
  | 'review';

export interface Step {
  id: string;
  text: string;
  place: Place;
  /** Not every agency's procedure has this step. */
  optional: boolean;
}

type Advice = (state: State, now: Instant) => Pick<Step, 'text' | 'place'> | false;

const NAMED_AT_MOST = 6;

function listOf(names: readonly string[]): string {
  const others = names.length - NAMED_AT_MOST;
  return others > 1 ? `${names.slice(0, NAMED_AT_MOST).join(', ')} and ${others} more` : names.join(', ');
}

const isFilled = ({ positions }: State, wanted: Position): boolean =>
  positions.some(({ position }) => position === wanted);

/** Each piece of advice gives its step for as long as the log shows it to be undone. */
const ADVICE = {
  start: ({ downtime: { plannedStart }, setup }, now) =>
    plannedStart !== undefined &&
    plannedStart <= now && {
      text: `CAD was due to go down at ${localTime(plannedStart, setup.zone)}. Start the downtime, or move it.`,
      place: 'phase',
    },
  carryOver: ({ cards }) =>
    cards.size === 0 && {
      text: "Just before the start, print CAD's active incidents and carry each one over.",
      place: 'board',
    },
  awaitStart: ({ downtime: { plannedStart } }, now) =>
    !(plannedStart && plannedStart <= now) && { text: 'When CAD goes down, start the downtime.', place: 'phase' },
  broadcast(state, now) {
    if (state.downtime.endedAt && !endedLately(state.downtime, now)) return false;
    const notice = state.notices.at(-1);
    const left = notice ? uncoveredChannels(notice, state).map(({ name }) => name) : [];
    return left.length > 0 && { text: `Play the tone and read the script on ${listOf(left)}.`, place: 'broadcast' };
  },
  coastGuard(state) {
    const untold = openCards(state).filter(({ fields, supervisorTold }) => fields.coastGuard && !supervisorTold);
    const numbers = listOf(untold.map(({ runNumber }) => runNumber));
    return untold.length > 0 && { text: `Read the Coast Guard request on run ${numbers}.`, place: 'coastGuard' };
  },
  partnerCentre: (state) =>
    state.downtime.scope === 'total' &&
    !isFilled(state, 'partnerCentre') &&
    !isFilled(state, 'backupCentre') && {
      text: 'Send a supervisor to the partner center to answer calls and relay them by phone.',
      place: 'positions',
    },
  // Once cards have numbers of their own, a change of series is a choice and no longer a duty.
  lastRunNumber: ({ numbering, downtime, notices }) =>
    !downtime.drill &&
    numbering.last === undefined &&
    (numbering.fallbackCount === 0 || numbering.logged !== undefined || notices.at(-2)?.kind === 'terminals') && {
      text: 'Log the last run number that CAD used, if anyone can see it.',
      place: 'details',
    },
  handedCalls(state) {
    const lost = callsLostWithCad(state).map(({ runNumber }) => runNumber);
    return lost.length > 0 && { text: `Check on what was left to CAD: run ${listOf(lost)}.`, place: 'board' };
  },
  // While only the terminals were down CAD had the calls, so this board may show their units as free.
  salvage: ({ notices, cards }) =>
    notices.at(-2)?.kind === 'terminals' &&
    !cards.values().some(({ origin }) => origin === 'carriedOver') && {
      text: 'Carry over every incident that CAD had open, and check which units are on them.',
      place: 'board',
    },
  responseGroup: (state) =>
    !state.matrixHolder && { text: 'Name who leads the Response Group and holds the matrix.', place: 'positions' },
  rollCall(state) {
    if (state.rollCalls.length === 0) return { text: 'Check the lineup and start roll call.', place: 'board' };
    const silent = unanswered(state).map(({ id }) => id);
    if (silent.length > 0 && failedSinceRollCall(state))
      return { text: `Start a new roll call. Unverified since CAD failed again: ${listOf(silent)}.`, place: 'board' };
    return silent.length > 0 && { text: `Finish roll call. No answer yet from ${listOf(silent)}.`, place: 'board' };
  },
  runner: (state) =>
    !isFilled(state, 'runner') && { text: 'Hand out the paper pads, and name a runner.', place: 'positions' },
  dispatchGroup: (state) =>
    !isFilled(state, 'dispatchGroup') && { text: 'Name who leads the Dispatch Group.', place: 'positions' },
  tacChannel: ({ tacChannel }) => !tacChannel && { text: 'Name the TAC channel.', place: 'positions' },
  handOver: (state) =>
    isFilled(state, 'dispatchGroup') &&
    !state.matrixHolder?.handedOver && {
      text: 'Verify roll call, and hand the matrix to the Dispatch Group.',
      place: 'positions',
    },
  checklists(state) {
    const open = checklistsDue(state)
      .filter(({ forCrews }) => !forCrews)
      .flatMap(({ items }) => items)
      .filter(({ done, phase }) => !done && phase === state.phase);
    return open.length > 0 && { text: `Work through ${counted(open.length, 'checklist item')}.`, place: 'checklists' };
  },
  flags(state) {
    const { length } = openFlags(state);
    return length > 0 && { text: `Look at ${counted(length, 'item')} on the review list.`, place: 'flags' };
  },
  awaitCad: () => ({
    text: 'When CAD returns, have dispatchers check that it works. Then report it back.',
    place: 'phase',
  }),
  waitingCalls(state) {
    const waiting = state.downtime.drill && state.phase !== 'hybrid' ? [] : callsWaitingOnPaper(state);
    const text = `Dispatch, or enter in CAD, what still waits on paper: run ${listOf(waiting)}.`;
    return waiting.length > 0 && { text, place: 'hybrid' };
  },
  moveUnits(state) {
    const { length } = unitsOnPaper(state);
    if (length > 0) return { text: `Move ${counted(length, 'unit')} back to CAD as they clear.`, place: 'hybrid' };
    return callsWaitingOnPaper(state).length === 0 && { text: 'End hybrid time.', place: 'phase' };
  },
  // Nobody enters a drill's cards in the real CAD, so they are practice in hybrid time and no debt after it.
  backEntry: ({ backEntryCardIds: { size }, downtime, phase }) =>
    size > 0 &&
    (!downtime.drill || phase === 'hybrid') && { text: `Enter ${counted(size, 'card')} in CAD.`, place: 'hybrid' },
  review: () => ({ text: 'Go on to the survey, the report and the action plan.', place: 'review' }),
} satisfies Record<string, Advice>;

/** While CAD works at the desk there are no pads, run numbers or incidents to carry over (D7). */
const WHILE_TERMINALS_ONLY: Partial<Record<keyof typeof ADVICE, Advice>> = {
  carryOver: () => false,
  lastRunNumber: () => false,
  runner: () => false,
  awaitStart: (state, now) =>
    ADVICE.awaitStart(state, now) && { text: 'When the terminals go down, start the downtime.', place: 'phase' },
  awaitCad: () => ({
    text: 'Keep every call in CAD, and give calls and take statuses by voice. When a terminal works again, report them back.',
    place: 'phase',
  }),
  waitingCalls(state) {
    const waiting = callsWaitingOnPaper(state);
    if (state.backEntryCardIds.size > 0) return ADVICE.waitingCalls(state);
    return (
      waiting.length > 0 && { text: `Dispatch or close what still waits: run ${listOf(waiting)}.`, place: 'board' }
    );
  },
  moveUnits(state) {
    const { length } = unitsOnPaper(state);
    const text = `Check the terminal of ${counted(length, 'unit')}, and move each back to CAD.`;
    return length > 0 ? { text, place: 'hybrid' } : ADVICE.moveUnits(state);
  },
};

const ORDER: Record<Phase, (keyof typeof ADVICE)[]> = {
  planned: ['start', 'checklists', 'carryOver', 'awaitStart'],
  down: [
    'broadcast',
    'handedCalls',
    'salvage',
    'coastGuard',
    'partnerCentre',
    'lastRunNumber',
    'responseGroup',
    'rollCall',
    'runner',
    'dispatchGroup',
    'tacChannel',
    'handOver',
    'checklists',
    'flags',
    'awaitCad',
  ],
  hybrid: ['broadcast', 'coastGuard', 'waitingCalls', 'moveUnits', 'backEntry', 'checklists', 'flags'],
  review: ['waitingCalls', 'broadcast', 'backEntry', 'flags', 'checklists', 'review'],
  closed: ['waitingCalls', 'backEntry', 'flags'],
  cancelled: ['waitingCalls', 'broadcast', 'backEntry', 'flags'],
  calledOff: ['waitingCalls', 'backEntry'],
};

const OPTIONAL: readonly (keyof typeof ADVICE)[] = [
  'salvage',
  'partnerCentre',
  'lastRunNumber',
  'responseGroup',
  'rollCall',
  'runner',
  'dispatchGroup',
  'tacChannel',
  'handOver',
];

/** What the supervisor still has to see to, most pressing first. */
export function nextSteps(state: State, now: Instant): Step[] {
  return ORDER[state.phase].flatMap((id) => {
    const advice: Advice = (terminalsOnly(state) && WHILE_TERMINALS_ONLY[id]) || ADVICE[id];
    const step = advice(state, now);
    return step ? [{ id, ...step, optional: OPTIONAL.includes(id) }] : [];
  });
}
