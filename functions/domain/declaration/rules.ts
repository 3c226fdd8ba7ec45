import * as z from 'zod';
import { DISPATCHERS, SUPERVISORS } from '../access/roles.ts';
import { comesAfter } from '../cards/numbering.ts';
import { flag } from '../flags/state.ts';
import { backEntryQueue, handToCad } from '../hybrid/back-entry.ts';
import { SCOPES } from '../lifecycle/events.ts';
import { requirePhase } from '../lifecycle/phase.ts';
import { isWorse } from '../lifecycle/scope.ts';
import { conflict, invalidField, notFound, question } from '../problem.ts';
import { earlier } from '../time.ts';
import { rule } from '../units/model.ts';
import { identifier, instant, runNumber, shortText } from '../values.ts';
import {
  cause,
  failAgain,
  flagOldNews,
  hasFailedSince,
  isOldNews,
  joinDeclaration,
  lastRunNumberEvents,
  laterRunNumberEvents,
  requireWindow,
} from './declare.ts';

const startDowntime = rule('StartDowntime', {
  summary: 'Start a planned downtime: CAD is now down (D1)',
  roles: SUPERVISORS,
  fields: () => ({ lastRunNumber: runNumber.optional() }),
  decide(state, { lastRunNumber }) {
    if (state.phase === 'down') return laterRunNumberEvents(state, lastRunNumber, state.downtime.scope);
    requirePhase(state, ['planned'], 'start it');
    return [{ type: 'DowntimeStarted' }, ...lastRunNumberEvents(lastRunNumber, state.downtime.scope)];
  },
});

const rescheduleDowntime = rule('RescheduleDowntime', {
  summary: 'Move a planned downtime',
  roles: SUPERVISORS,
  fields: () => ({ plannedStart: instant, plannedEnd: instant.optional() }),
  decide(state, { plannedStart, plannedEnd }) {
    requirePhase(state, ['planned'], 'move it');
    requireWindow(plannedStart, plannedEnd);
    return [{ type: 'DowntimeRescheduled', plannedStart, plannedEnd }];
  },
});

const callOffDowntime = rule('CallOffDowntime', {
  summary: 'Call off a planned downtime before it starts',
  roles: SUPERVISORS,
  fields: () => ({ reason: cause.optional() }),
  decide(state, { reason }, { at }) {
    if (state.phase === 'calledOff') return [];
    requirePhase(state, ['planned'], 'call it off');
    // CAD never went down, so it still has the incidents that were carried over. Any other card still needs back-entry.
    const carried = backEntryQueue(state).filter(({ origin }) => origin === 'carriedOver');
    return [{ type: 'DowntimeCalledOff', reason }, ...carried.flatMap((card) => handToCad(card, at))];
  },
});

const cancelDowntime = rule('CancelDowntime', {
  summary: 'Cancel a false alarm, with an all-clear',
  roles: SUPERVISORS,
  fields: () => ({ reason: cause.optional(), despiteCards: z.boolean().optional() }),
  decide(state, { reason, despiteCards }) {
    if (state.phase === 'cancelled') return [];
    requirePhase(state, ['down'], 'cancel it');
    if (state.outages.length > 1)
      throw conflict('not-a-false-alarm', 'CAD really was down earlier. Report that it is back.');
    const notInCad = state.backEntryCardIds.size;
    if (notInCad > 0 && !despiteCards) {
      throw question('cards-not-in-cad', `${notInCad === 1 ? '1 card is' : `${notInCad} cards are`} not in CAD yet.`, [
        { label: 'Cancel, and keep them listed until they are entered', with: { despiteCards: true } },
      ]);
    }
    return [{ type: 'DowntimeCancelled', reason }];
  },
});

const changeScope = rule('ChangeScope', {
  summary: 'Raise the outage from the mobile terminals to CAD or to a total failure, or lower it again (D5, D7)',
  roles: SUPERVISORS,
  fields: () => ({ scope: z.enum(SCOPES), lastRunNumber: runNumber.optional() }),
  decide(state, { scope, lastRunNumber }) {
    requirePhase(state, ['planned', 'down'], 'change the scope');
    const numbering = lastRunNumberEvents(lastRunNumber, scope);
    return scope === state.downtime.scope ? numbering : [{ type: 'ScopeChanged', scope }, ...numbering];
  },
});

const recordCause = rule('RecordCause', {
  summary: 'Say why CAD went down',
  roles: SUPERVISORS,
  fields: () => ({ reason: cause }),
  decide: (_state, { reason }) => [{ type: 'CauseRecorded', reason }],
});

const logLastRunNumber = rule('LogLastRunNumber', {
  summary: 'Log the last run number that CAD used. New cards count on from it (D2).',
  roles: DISPATCHERS,
  fields: () => ({ lastRunNumber: runNumber }),
  decide(state, { lastRunNumber }, { at, late }) {
    const { logged = '' } = state.numbering;
    if (hasFailedSince(state, { at, late }))
      throw conflict('cad-failed-since', 'CAD has come back and failed again since.');
    if (late && comesAfter(logged, lastRunNumber))
      throw conflict('logged-since', `${logged} is logged, which is higher.`);
    return lastRunNumberEvents(lastRunNumber, state.downtime.scope);
  },
});

const confirmBroadcast = rule('ConfirmBroadcast', {
  summary: 'Record that the notice was read on a radio channel (D3)',
  roles: DISPATCHERS,
  fields: () => ({
    channelId: identifier,
    noticeId: shortText.optional().describe('The latest notice, if left out'),
    done: z.boolean().default(true).describe('False takes back a check mark made by mistake'),
  }),
  decide({ notices, setup }, { channelId, noticeId, done }) {
    const notice = notices.findLast(({ id }) => noticeId === undefined || id === noticeId);
    if (!notice) throw notFound('noticeId', 'There is no such notice to broadcast.');
    if (!setup.channels.some(({ id }) => id === channelId))
      throw notFound('channelId', `There is no channel ${channelId}.`);
    if (done === notice.covered.some((each) => each.channelId === channelId)) return [];
    return [{ type: done ? 'BroadcastConfirmed' : 'BroadcastWithdrawn', noticeId: notice.id, channelId }];
  },
});

const restoreCad = rule('RestoreCad', {
  summary: 'CAD is back and has been seen to work. Hybrid time begins (R1).',
  roles: SUPERVISORS,
  fields: () => ({}),
  decide(state, _command, { at, now }) {
    if (state.phase === 'hybrid') return [];
    requirePhase(state, ['down'], 'report CAD back');
    if (state.outages.length > 1 && at < earlier(now, state.phaseSince))
      throw invalidField('at', 'is before CAD last failed');
    return [{ type: 'CadRestored' }];
  },
});

const reportCadFailedAgain = rule('ReportCadFailedAgain', {
  summary: 'CAD has failed during hybrid time. Every unit goes back on paper, with the same cards.',
  roles: SUPERVISORS,
  fields: () => ({
    scope: z.enum(SCOPES).default('cad'),
    reason: cause.optional(),
    lastRunNumber: runNumber.optional(),
  }),
  decide(state, { scope, reason, lastRunNumber }, context) {
    requirePhase(state, ['down', 'hybrid'], 'report another failure');
    if (isOldNews(state, context)) {
      if (context.late) return flagOldNews(state, context);
      throw question('before-restore', 'That is timed before CAD came back.', [
        { label: 'CAD is down now', with: { at: context.now } },
      ]);
    }
    if (state.phase === 'hybrid')
      return [...failAgain(state, { scope, reason }), ...lastRunNumberEvents(lastRunNumber, scope)];
    const numbering = laterRunNumberEvents(state, lastRunNumber, scope);
    const stale = `A late entry gives ${lastRunNumber} as CAD's last number, from before it last failed. Check the number.`;
    // The report of its return may still be on its way from another desk.
    const unexplained = context.late && state.outages.length === 1;
    const message = 'CAD was reported to have failed again, but not to have come back. Check before ending the outage.';
    return [
      ...(isWorse(scope, state.downtime.scope) ? [{ type: 'ScopeChanged', scope } as const] : []),
      ...(numbering.length > 0 && hasFailedSince(state, context) ? [flag('notApplied', stale)] : numbering),
      ...(unexplained ? [flag('outOfOrder', message)] : []),
    ];
  },
});

const correctOutageTime = rule('CorrectOutageTime', {
  summary: 'Correct when CAD went down or came back',
  roles: SUPERVISORS,
  fields: () => ({
    outage: z.int().min(0).default(0).describe('Which failure, counted from 0'),
    downAt: instant.optional(),
    restoredAt: instant.optional(),
  }),
  decide({ outages, downtime }, { outage, downAt, restoredAt }, { now }) {
    const old = outages[outage];
    if (!old) throw notFound('outage', `There is no outage ${outage}.`);
    if (restoredAt && !old.restoredAt) throw invalidField('restoredAt', 'cannot be corrected while CAD is down');
    const times = [
      outages[outage - 1]?.restoredAt,
      downAt ?? old.downAt,
      restoredAt ?? old.restoredAt,
      outages[outage + 1]?.downAt ?? downtime.endedAt ?? now,
    ].filter((time) => time !== undefined);
    if (times.some((time, index) => time < (times[index - 1] ?? time))) {
      throw invalidField(downAt ? 'downAt' : 'restoredAt', 'would put the phases of the downtime out of order');
    }
    return [{ type: 'OutageTimeCorrected', outage, downAt, restoredAt }];
  },
});

export const lifecycleRules = [
  joinDeclaration,
  startDowntime,
  rescheduleDowntime,
  callOffDowntime,
  cancelDowntime,
  changeScope,
  recordCause,
  logLastRunNumber,
  confirmBroadcast,
  restoreCad,
  reportCadFailedAgain,
  correctOutageTime,
];
