import { type Card, isIncident, type Response } from '../../domain/cards/card.ts';
import { WallClock } from '../../domain/typed-time/wall-clock.ts';
import type { Instant } from '../../domain/values.ts';
import type { FileWriter } from './file.ts';
import {
  complaintCode,
  dispositionCode,
  genderCode,
  patientCountCode,
  wasCanceled,
  yesNoCode,
} from './nemsis-codes.ts';

type Element = [name: string, content: string | number | undefined | Element[]];

const NOT_IN_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

function xmlOf([name, content]: Element, indent: string): string {
  if (!Array.isArray(content)) {
    const text = String(content ?? '').replace(/[&<>]/g, (character) => ENTITIES[character] ?? '');
    return text && `${indent}<${name}>${text}</${name}>\n`;
  }
  const inside = content.map((element) => xmlOf(element, `${indent}  `)).join('');
  return inside && `${indent}<${name}>\n${inside}${indent}</${name}>\n`;
}

/** Text within the schema's lengths. One value that does not fit would make the whole file invalid. */
function fit(text: string | undefined, min: number, max: number): string | undefined {
  const characters = [...(text ?? '').replace(NOT_IN_XML, '')];
  return characters.length < min ? undefined : characters.slice(0, max).join('');
}

/** The schema wants three characters, and `7` and `007` are one run. */
const number = (text: string | undefined): string | undefined =>
  text && fit(text.replace(NOT_IN_XML, '').padStart(3, '0'), 3, 50);

const odometer = (miles: number | undefined): string | undefined =>
  miles !== undefined && miles < 999_999 ? String(Number(miles.toFixed(2))) : undefined;

function age({ fields: { age: given = 0, ageUnit } }: Card): Element[] {
  const inMonths = ageUnit === 'months' || given < 1;
  const count = Math.floor(ageUnit !== 'months' && inMonths ? given * 12 : given);
  if (count < 1 || count > 120) return [];
  return [
    ['eCad.66', count],
    ['eCad.67', inMonths ? '2516007' : '2516009'],
  ];
}

const APARTMENT_CHARACTERS = 15;

function recordOf(card: Card, response: Response, agency: Element, clock: WallClock): Element {
  const { fields } = card;
  const { times, fields: own } = response;
  const time = (at: Instant | undefined): string | undefined =>
    at && at > '1950' && at < '2050' ? clock.write(at) : undefined;
  // The pad's line is for an apartment, a business or a room. What is too long for a number is a name.
  const isName = (fields.apartment?.length ?? 0) > APARTMENT_CHARACTERS;
  const trip = card.responses.filter(({ unitId }) => unitId === response.unitId).indexOf(response) + 1;
  return [
    'eCAD',
    [
      agency,
      ['eCad.09', number(card.runNumber)],
      ['eCad.10', number(`${card.runNumber}-${response.unitId}${trip > 1 ? `-${trip}` : ''}`)],
      ['eCad.ServiceGroup', [['eCad.11', fields.coastGuard === 'transfer' ? '2205005' : undefined]]],
      ['eCad.19', fit(response.unitId, 1, 25)],
      ['eCad.20', fit(response.unitId, 1, 50)],
      ['eCad.22', fit(own.respondingFrom, 2, 100)],
      ['eCad.25', odometer(own.startMileage)],
      ['eCad.28', odometer(own.endMileage)],
      ['eCad.31', complaintCode(fields)],
      ['eCad.33', fit(fields.dispatchCode, 1, 10)],
      ['eCad.114', number(fields.cadNumber)],
      ['eCad.36', time(card.receivedAt)],
      ['eCad.37', time(card.receivedAt)],
      ['eCad.38', time(times.dispatched)],
      ['eCad.40', time(times.enRoute)],
      ['eCad.41', time(times.onScene)],
      ['eCad.44', time(times.transporting)],
      ['eCad.46', time(times.atHospital)],
      [
        'eCad.48',
        response.brokenOff === undefined || response.brokenOff === 'diverted' ? time(times.available) : undefined,
      ],
      ['eCad.49', wasCanceled(card, response) ? time(times.available) : undefined],
      ['eCad.64', genderCode(fields)],
      ['eCad.AgeGroup', age(card)],
      ['eCad.70', yesNoCode(own.firstOnScene)],
      ['eCad.ResponderGroup', [['eCad.71', fit(own.onSceneWith, 2, 100)]]],
      ['eCad.75', patientCountCode(fields)],
      ['eCad.82', isName ? fit(fields.apartment, 2, 100) : undefined],
      ['eCad.84', fit(fields.location ?? fields.rendezvous, 1, 255)],
      ['eCad.85', isName ? undefined : fit(fields.apartment, 1, APARTMENT_CHARACTERS)],
      ['eCad.DestinationGroup', [['eCad.93', fit(own.destination, 2, 100)]]],
      ['eCad.113', dispositionCode(card, response)],
    ],
  ];
}

/** The NEMSIS 3.4.0 CAD data set, with one `eCAD` for each unit's response. */
export const nemsisCad: FileWriter = ({ cards, setup }, { nemsisAgencyNumber }) => {
  const clock = new WallClock(setup.zone);
  const agency: Element = [
    'eCad.AgencyGroup',
    [
      ['eCad.07', fit(nemsisAgencyNumber, 1, 15)],
      ['eCad.08', fit(setup.agencyName.padEnd(2), 2, 100)],
    ],
  ];
  const responsesOf = (card: Card): Response[] => (isIncident(card) ? card.responses : []);
  const all = cards.values();
  // The schema allows no empty file.
  const none = all.some((card) => responsesOf(card).length > 0) ? '' : xmlOf(['eCAD', [agency]], '  ');
  return {
    head: '<?xml version="1.0" encoding="UTF-8"?>\n<CADDataSet xmlns="http://www.nemsis.org">\n',
    pieces: all.map(
      (card) => () =>
        responsesOf(card)
          .map((response) => xmlOf(recordOf(card, response, agency, clock), '  '))
          .join(''),
    ),
    tail: `${none}</CADDataSet>\n`,
  };
};
