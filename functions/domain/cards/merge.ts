import { compareInstants, earlier } from '../time.ts';
import type { Card } from './card.ts';

const byTime = (a: { at: string }, b: { at: string }): number => compareInstants(a.at, b.at);

function joinHazards(...hazards: (string | undefined)[]): { hazard?: string } {
  const hazard = [...new Set(hazards.filter(Boolean))].join(' / ');
  return hazard ? { hazard } : {};
}

/** The surviving card takes over the duplicate's units and notes, and keeps its own value where both have one. */
export function absorb(card: Card, duplicate: Card): Card {
  // How the duplicate was disposed of, and its place in CAD, say nothing about the call that goes on.
  const { disposition: _disposition, cancelledAt: _cancelledAt, cadNumber: _cadNumber, ...details } = duplicate.fields;
  const { police } = duplicate;
  return {
    ...card,
    receivedAt: earlier(card.receivedAt, duplicate.receivedAt),
    fields: { ...details, ...card.fields, ...joinHazards(card.fields.hazard, duplicate.fields.hazard) },
    responses: [...card.responses, ...duplicate.responses],
    notes: [...card.notes, ...duplicate.notes.filter(({ id }) => !card.notes.some((note) => note.id === id))].sort(
      byTime,
    ),
    notifications: [...card.notifications, ...duplicate.notifications].sort(byTime),
    queuedFor: card.queuedFor ?? duplicate.queuedFor,
    police: card.police ?? police,
    supervisorTold: card.supervisorTold ?? duplicate.supervisorTold,
    seqs: [...new Set([...card.seqs, ...duplicate.seqs])].sort((a, b) => a - b),
  };
}
