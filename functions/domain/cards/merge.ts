import type { LifecycleState } from '../lifecycle/state.ts';
import { compareInstants, earlier } from '../time.ts';
import { applyPatch, type Instant, keysOf } from '../values.ts';
import { keepBriefings } from './briefing.ts';
import { activeResponses, type Card, isUnfinished, isWaiting, type Response } from './card.ts';
import { type CardFields, fieldWords } from './fields.ts';
import { joinHazards } from './hazards.ts';
import { moreUrgent } from './urgency.ts';

const byTime = (a: { at: string }, b: { at: string }): number => compareInstants(a.at, b.at);

/** Whether the response had left the scene before the other card's call came in, and so cannot answer it. */
const leftBefore = ({ times }: Response, { receivedAt }: Card): boolean =>
  (times.transporting ?? times.atHospital ?? receivedAt) < receivedAt;

/** One card's responses, as they stand beside the other's. What was done for one call does not finish the other. */
function responsesBeside(card: Card, other: Card): Response[] {
  if (!isUnfinished(other)) return card.responses;
  if (activeResponses(card).some((response) => !leftBefore(response, other))) return card.responses;
  return card.responses.map((response) => {
    // A unit that dropped a call which still waits leaves it owed one.
    if (response.brokenOff && isWaiting(card)) return response;
    const fields = applyPatch(response.fields, { disposition: response.fields.disposition ?? card.fields.disposition });
    return { ...response, fields, superseded: true };
  });
}

function mergedFields(state: LifecycleState, card: Card, duplicate: Card): CardFields {
  // How the duplicate was disposed of, and its place in CAD, say nothing about the call that goes on.
  const { disposition: _disposition, cancelledAt: _cancelledAt, cadNumber: _cadNumber, ...theirs } = duplicate.fields;
  const ours = card.fields;
  const priority = moreUrgent(state, ours.priority, theirs.priority);
  const ranks = [ours, theirs].flatMap((each) => (each.priority === priority && each.rank) || []);
  return applyPatch<CardFields>(
    { ...theirs, ...ours },
    {
      priority,
      // A rank is a place among the calls of one priority.
      rank: ranks.length > 0 ? Math.min(...ranks) : null,
      hazard: joinHazards(ours.hazard, theirs.hazard),
      ...(theirs.conscious === 'no' && { conscious: 'no' }),
      ...(theirs.breathing === 'no' && { breathing: 'no' }),
      ...(isUnfinished(duplicate) && !duplicate.fields.disposition && { disposition: null, cancelledAt: null }),
    },
  );
}

/** The surviving card takes over the duplicate's units and notes, its hazards, and its priority if that is higher. */
export function absorb(state: LifecycleState, card: Card, duplicate: Card, at: Instant): Card {
  const fields = mergedFields(state, card, duplicate);
  const changed = keysOf({ ...card.fields, ...fields }).filter((name) => fields[name] !== card.fields[name]);
  const merged: Card = {
    ...card,
    receivedAt: earlier(card.receivedAt, duplicate.receivedAt),
    fields,
    editedAt: { ...card.editedAt, ...Object.fromEntries(changed.map((name) => [name, at])) },
    responses: [...responsesBeside(card, duplicate), ...responsesBeside(duplicate, card)],
    notes: [...card.notes, ...duplicate.notes.filter(({ id }) => !card.notes.some((note) => note.id === id))].sort(
      byTime,
    ),
    notifications: [...card.notifications, ...duplicate.notifications].sort(byTime),
    queuedFor: card.queuedFor ?? duplicate.queuedFor,
    police: card.police ?? duplicate.police,
    supervisorTold: card.supervisorTold ?? duplicate.supervisorTold,
    seqs: [...new Set([...card.seqs, ...duplicate.seqs])].sort((a, b) => a - b),
    lastCallAt: [card, duplicate]
      .flatMap((each) => each.lastCallAt ?? [])
      .concat([card, duplicate].filter(isUnfinished).map(({ receivedAt }) => receivedAt))
      .sort()
      .at(-1),
    mergedIds: [...new Set([...(card.mergedIds ?? []), duplicate.id, ...(duplicate.mergedIds ?? [])])],
    ...(isUnfinished(duplicate) && { revivedAt: at }),
    ...(duplicate.responses.length > 0 && !duplicate.entered && { entered: undefined }),
  };
  return keepBriefings(duplicate, keepBriefings(card, merged));
}

/** The type goes with the priority, or an arrest would show as a priority 1 fall, and its crew would not be told. */
export function retypedByMerge(state: LifecycleState, card: Card, duplicate: Card): CardFields {
  const [ours, theirs] = [card.fields, duplicate.fields];
  if (!ours.priority || moreUrgent(state, ours.priority, theirs.priority) === ours.priority) return {};
  const names = (['callType', 'dispatchCode'] as const).filter((name) => ours[name] && ours[name] !== theirs[name]);
  return Object.fromEntries(names.flatMap((name) => (theirs[name] ? [[name, theirs[name]]] : [])));
}

/** These are about the card and not the call, or the merge keeps what matters of them. */
const NOT_QUOTED: readonly (keyof CardFields)[] = [
  'callTakerId',
  'takenBy',
  'site',
  'priority',
  'rank',
  'hazard',
  'cancelledAt',
];

/** What the two cards said that the merged one has no field left for, such as the second caller's words and number. */
export function leftOverFromMerge(state: LifecycleState, card: Card, duplicate: Card): string | undefined {
  const kept = { ...mergedFields(state, card, duplicate), ...retypedByMerge(state, card, duplicate) };
  const lines = [duplicate, card].flatMap(({ runNumber, fields }) => {
    const lost = keysOf(fields).filter((name) => !NOT_QUOTED.includes(name) && fields[name] !== kept[name]);
    const quoted = lost.map(
      (name) => `${name === 'description' ? 'what happened' : fieldWords(name)}: ${fields[name]}`,
    );
    return lost.length > 0 ? `Before the merge, run ${runNumber} had ${quoted.join('; ')}` : [];
  });
  return lines.join('\n') || undefined;
}
