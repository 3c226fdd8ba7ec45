import { nameOf } from '../access/roles.ts';
import { cadTookCallsAt, terminalsOnly } from '../lifecycle/scope.ts';
import { later } from '../time.ts';
import { applyPatch } from '../values.ts';
import { keepBriefings } from './briefing.ts';
import { type Card, type Response, reachedScene } from './card.ts';
import { absorb } from './merge.ts';
import type { Event, EventOf, State } from './model.ts';
import { blankCard, numberKey, openCards, putCard } from './state.ts';

function open(state: State, event: EventOf<'CardOpened'>): void {
  const { cardId: id, runNumber, provisionalNumber, origin, receivedAt, fields } = event;
  const card = blankCard({ id, runNumber, provisionalNumber, origin, receivedAt, fields });
  if (cadTookCallsAt(state, receivedAt)) card.heldByCad = 'throughout';
  putCard(state, { ...card, openedBy: nameOf(event.by), seqs: [event.seq] });
  state.cardIdByNumber.set(numberKey(runNumber), id);
  if (!event.issued) return;
  const { last, fallbackCount } = state.numbering;
  const step = last === undefined ? { fallbackCount: fallbackCount + 1 } : { last: runNumber };
  state.numbering = { ...state.numbering, ...step };
}

/** CAD has issued run numbers of its own, so counting on from the last one known would clash with them. */
function leaveCadSeries(state: State): void {
  state.numbering = applyPatch(state.numbering, { last: null });
}

/** Once CAD has failed at the desk too, it misses whatever else happens on a call that it took. */
function oweOpenCopies(state: State): void {
  for (const card of openCards(state)) {
    if (card.heldByCad === 'throughout') putCard(state, { ...card, heldByCad: 'untilItFailed' });
  }
}

function changedResponse(response: Response, event: Event): Response {
  switch (event.type) {
    case 'TimeRecorded':
      return {
        ...response,
        times: { ...response.times, [event.stage]: event.time },
        brokenOff: event.brokenOff ?? response.brokenOff,
        stoodDown: event.stoodDown ?? response.stoodDown,
      };
    case 'TimeCorrected': {
      const times = applyPatch(response.times, { [event.stage]: event.time });
      const resumed = event.stage === 'available' && !times.available;
      return {
        ...response,
        times,
        ...(resumed && { brokenOff: undefined, stoodDown: undefined, superseded: undefined }),
      };
    }
    case 'MilestoneRecorded': {
      const milestones = applyPatch(response.milestones ?? {}, { [event.milestone]: event.time });
      const divertedFrom = milestones.diverted && (event.milestone === 'diverted' ? event.from : response.divertedFrom);
      return { ...response, milestones: Object.keys(milestones).length > 0 ? milestones : undefined, divertedFrom };
    }
    case 'ResponseEdited':
      return { ...response, fields: applyPatch(response.fields, event.fields) };
    case 'CrewTold':
      return { ...response, knows: event.knows, stoodDown: undefined };
    case 'EmrChecked':
      return { ...response, emrChecked: { at: event.at, by: nameOf(event.by) } };
    default:
      return response;
  }
}

/** The properties of the card that the event changes. */
function changeTo(card: Card, event: Event): Partial<Card> {
  const mark = { at: event.at, by: nameOf(event.by) };
  switch (event.type) {
    case 'CardEdited': {
      const edited = Object.fromEntries(
        Object.keys(event.fields).map((name) => [name, later(event.at, card.editedAt[name])]),
      );
      return { fields: applyPatch(card.fields, event.fields), editedAt: { ...card.editedAt, ...edited } };
    }
    case 'ReceivedTimeCorrected':
      return { receivedAt: event.time };
    case 'NoteAdded':
      return { notes: [...card.notes, { id: event.id, ...mark, text: event.text, relayedTo: event.relayedTo }] };
    case 'AgencyNotified':
      return { notifications: [...card.notifications, { ...mark, agency: event.agency, contact: event.contact }] };
    case 'PoliceCardMade':
      return { police: { number: event.number, ...mark, reason: event.reason } };
    case 'PoliceCardDelivered':
      return {
        police: card.police && { ...card.police, delivered: { ...mark, to: event.to, carriedBy: event.carriedBy } },
      };
    case 'SupervisorTold':
      return { supervisorTold: { ...mark, name: event.name } };
    case 'DuplicateDismissed':
      return { notDuplicateOf: [...card.notDuplicateOf, event.otherCardId] };
    case 'CallQueued':
      return { queuedFor: event.unitId };
    case 'CallUnqueued':
      return { queuedFor: undefined };
    case 'UnitAssigned': {
      const { responseId: id, unitId, als, times, fields, knows } = event;
      const queuedFor = card.queuedFor === unitId ? undefined : card.queuedFor;
      return { responses: [...card.responses, { id, unitId, als, times, fields, knows }], queuedFor };
    }
    case 'AssignmentWithdrawn':
      return { responses: card.responses.filter(({ id }) => id !== event.responseId) };
    case 'TimeRecorded':
    case 'TimeCorrected':
    case 'MilestoneRecorded':
    case 'ResponseEdited':
    case 'CrewTold':
    case 'EmrChecked':
      return {
        responses: card.responses.map((each) => (each.id === event.responseId ? changedResponse(each, event) : each)),
      };
    case 'CardClosed': {
      const { time, reason, handedToCad } = event;
      return { status: 'closed', queuedFor: undefined, ended: { ...mark, at: time, reason, handedToCad } };
    }
    case 'CardVoided':
      return { status: 'void', queuedFor: undefined, ended: { ...mark, reason: event.reason } };
    case 'CardMerged':
      return {
        status: 'merged',
        mergedInto: event.intoCardId,
        responses: [],
        notifications: [],
        queuedFor: undefined,
        ended: mark,
      };
    case 'CardReopened': {
      // A canceled call waits again. And whatever happens to the card from here on is not in CAD yet.
      const reopened = { status: 'open', ended: undefined, mergedInto: undefined, entered: undefined } as const;
      if (card.responses.some(reachedScene)) return { ...reopened, revivedAt: event.at };
      return {
        ...reopened,
        revivedAt: event.at,
        fields: applyPatch(card.fields, { disposition: null, cancelledAt: null }),
        responses: card.responses.map((each) => (each.times.available ? { ...each, superseded: true } : each)),
      };
    }
    case 'HandedCallChecked':
      return { ended: card.ended && { ...card.ended, checked: mark } };
    case 'BackEntryClaimed':
      return { claimed: mark };
    case 'BackEntryReleased':
      return { claimed: undefined };
    case 'CardEnteredInCad':
      return { entered: mark, claimed: undefined };
    case 'BackEntryUndone':
      return { entered: undefined };
    default:
      return {};
  }
}

export function evolveCards(state: State, event: Event): void {
  if (event.type === 'LastRunNumberLogged') {
    const { runNumber } = event;
    state.numbering = { ...state.numbering, last: runNumber, logged: runNumber, loggedBefore: state.numbering.logged };
  } else if (event.type === 'CadFailedAgain') {
    leaveCadSeries(state);
  } else if (event.type === 'ScopeChanged') {
    if (event.scope === 'terminals') leaveCadSeries(state);
    else oweOpenCopies(state);
  } else if (event.type === 'CardOpened') {
    open(state, event);
  } else if ('cardId' in event && event.cardId !== undefined) {
    const old = state.cards.get(event.cardId);
    if (!old) return;
    const card = old.seqs.at(-1) === event.seq ? old : { ...old, seqs: [...old.seqs, event.seq] };
    putCard(state, keepBriefings(card, { ...card, ...changeTo(card, event) }));
    if (event.type === 'CardReopened' && !terminalsOnly(state)) oweOpenCopies(state);
    const survivor = event.type === 'CardMerged' && state.cards.get(event.intoCardId);
    if (survivor) putCard(state, absorb(state, survivor, card, event.at));
  }
}
