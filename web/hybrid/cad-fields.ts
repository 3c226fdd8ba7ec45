import { type Card, type Response, STAGE_WORDS, STAGES, totalMileage } from '../../functions/domain/cards/card.ts';
import { fieldWords } from '../../functions/domain/cards/fields.ts';
import { cardFieldsSchema, responseShape } from '../../functions/domain/cards/schema.ts';
import { localDate, localDateTime } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { joined } from '../downtime/labels.ts';

export interface CadField {
  label: string;
  value: string;
}

export interface CadSection {
  id: string;
  title: string;
  fields: CadField[];
}

const LABELS: Record<string, string> = {
  location: 'address',
  callbackNumber: 'call-back number',
  callTakerId: 'call-taker id',
  callType: 'incident type',
  description: 'what happened',
  cadNumber: 'CAD number',
  coastGuard: 'Coast Guard',
  rendezvousEta: 'rendezvous ETA',
  emsResponse: 'EMS response',
};
const INSTANTS = new Set(['cancelledAt', 'rendezvousEta']);
const CODED = new Set(['patientCondition', 'missionBegunBy']);

/**
 * Everything that the card holds, in the order of the pad, as text to paste into CAD.
 * The fields come from the schemas, so that a new one cannot be left out of back-entry.
 */
export function cadSections(card: Card, zone: string): CadSection[] {
  const day = localDate(card.receivedAt, zone);
  const time = (at: Instant): string => localDateTime(at, zone).replace(`${day} `, '');
  const wordsOf = (name: string, value: string | number | boolean): string => {
    if (typeof value === 'boolean') return value ? 'yes' : 'no';
    if (INSTANTS.has(name)) return time(String(value));
    return CODED.has(name) ? fieldWords(String(value)) : String(value);
  };
  const filled = (shape: object, values: Record<string, string | number | boolean | undefined>): CadField[] =>
    Object.keys(shape).flatMap((name) => {
      const value = values[name];
      return value === undefined ? [] : { label: LABELS[name] ?? fieldWords(name), value: wordsOf(name, value) };
    });
  const unit = (response: Response): CadSection => ({
    id: response.id,
    title: joined([response.unitId, response.brokenOff && fieldWords(response.brokenOff)], ', '),
    fields: [
      { label: 'unit', value: response.unitId },
      ...STAGES.flatMap((stage) => {
        const at = response.times[stage];
        return at ? { label: STAGE_WORDS[stage], value: time(at) } : [];
      }),
      ...filled(responseShape, { ...response.fields, totalMileage: totalMileage(response) }),
    ],
  });
  const { police } = card;
  const remarks = [
    ...card.notes.map(({ at, by, text, relayedTo }) => ({ at, text: `${joined([by, relayedTo], ' to ')}: ${text}` })),
    ...card.notifications.map(({ at, agency, contact }) => ({ at, text: `${joined([agency, contact], ', ')} told` })),
    ...(police ? [{ at: police.at, text: joined([`Police card ${police.number}`, police.reason], ': ') }] : []),
    ...(police?.delivered ? [{ at: police.delivered.at, text: 'Police card handed over' }] : []),
  ].sort((a, b) => a.at.localeCompare(b.at));
  const call = [
    { label: 'date', value: day },
    { label: 'received', value: time(card.receivedAt) },
    { label: 'run number', value: card.runNumber },
    ...filled(cardFieldsSchema.shape, card.fields),
    ...(remarks.length > 0
      ? [{ label: 'notes', value: remarks.map(({ at, text }) => `${time(at)} ${text}`).join('\n') }]
      : []),
  ];
  return [{ id: 'call', title: 'Call', fields: call }, ...card.responses.map(unit)];
}

/** The whole card, for CAD's comments box. */
export const asText = (sections: readonly CadSection[]): string =>
  sections.map(({ fields }) => fields.map(({ label, value }) => `${label}: ${value}`).join('\n')).join('\n\n');
