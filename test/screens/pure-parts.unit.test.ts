import { describe, expect, it } from 'vitest';
import { wholePeriod } from '../../functions/domain/board/shift-summary.ts';
import { summarize } from '../../functions/domain/declaration/summary.ts';
import { openFlags } from '../../functions/domain/flags/state.ts';
import { fromMoment, toMoment } from '../../web/downtime/moment.ts';
import { commandDetails, messageOf } from '../../web/flags/flag-text.ts';
import { asText, cadSections } from '../../web/hybrid/cad-fields.ts';
import { announcementOf, isWorthATone } from '../../web/tone/announcement.ts';
import { toneFor } from '../../web/tone/patterns.ts';
import { busyFloor } from '../support/busy-night.ts';
import { Floor } from '../support/floor.ts';

const ZONE = 'America/New_York';

describe('a typed date and time', () => {
  const read = (date, time) => fromMoment({ date, time }, 'start', ZONE, '2026-03-15T02:00:00.000Z');

  it.each([
    ['2026-07-01', '0200', '2026-07-01T06:00:00.000Z'],
    ['2026-01-01', ' 2:05 ', '2026-01-01T07:05:00.000Z'],
    ['', '2330', '2026-03-15T03:30:00.000Z'],
    ['', '2100', '2026-03-16T01:00:00.000Z'],
    ['', '', undefined],
  ])('reads "%s" "%s" at 22:00 as %s', (date, time, expected) => expect(read(date, time)).toBe(expected));

  it.each([
    ['2026-07-01', '', 'a day with no time'],
    ['2026-07-01', '2460', 'is not a time'],
    ['0026-07-01', '0200', 'four digits'],
    ['2026-03-08', '0230', 'change then, and skip it'],
  ])('refuses "%s" "%s"', (date, time, cause) => expect(() => read(date, time)).toThrow(cause));

  it('keeps its seconds if untouched, and its side of the autumn clock change if edited', () => {
    const moment = toMoment('2026-11-01T06:30:20.000Z', ZONE);
    expect(fromMoment(moment, 'start', ZONE, '')).toBe('2026-11-01T06:30:20.000Z');
    expect(fromMoment({ ...moment, time: '0125' }, 'start', ZONE, '')).toBe('2026-11-01T06:25:00.000Z');
  });
});

describe('the tone', () => {
  it('differs for an outage, a total failure, a drill and a return', () => {
    const tones = [toneFor('down', false), toneFor('total', false), toneFor('total', true), toneFor('restored', false)];
    expect(new Set(tones.map((tone) => JSON.stringify(tone))).size).toBe(4);
  });

  it.each([
    ['the log', ({ state }) => ({ ...state, ...state.downtime })],
    ['the summary', ({ state, now }) => summarize(state, now)],
  ])('has new news from %s at each change of phase, and not at a correction', (_name, known) => {
    const floor = new Floor();
    const commands = [
      { type: 'RecordCause', reason: 'Power cut' },
      { type: 'CorrectOutageTime', downAt: '2026-03-14T06:00:00Z' },
      { type: 'ChangeScope', scope: 'total' },
      { type: 'RestoreCad' },
      { type: 'ReportCadFailedAgain', scope: 'cad' },
    ];
    const news = commands.map((command) => floor.send(command) && announcementOf(known(floor)));
    expect([...new Map(news.map(({ key, kind }) => [key, kind])).values()]).toEqual([
      'down',
      'total',
      'restored',
      'down',
    ]);
  });

  it.each([
    ['down', 60, false, true],
    ['down', 7200, false, false],
    ['down', 7200, true, true],
    ['normal', 7200, true, false],
  ])('for %s, %i s old, on a console that was open (%s): %s', (kind, age, wasOpen, expected) =>
    expect(isWorthATone(kind, age, wasOpen)).toBe(expected),
  );
});

describe('the fields to copy into CAD', () => {
  it("give times in the agency's zone, and a unit's whole response", () => {
    const [, m4] = cadSections(busyFloor().state.cards.get('chest-pain'), ZONE);
    expect(asText([m4])).toContain('unit: M4\ndispatched: 03:07:42\nen route: 03:08:30');
    expect(m4.fields).toContainEqual({ label: 'total mileage', value: '6.5' });
  });

  it('give the date with a time past midnight', () => {
    const card = { ...busyFloor().state.cards.get('chest-pain'), receivedAt: '2026-03-14T03:58:00.000Z' };
    const [call, m4] = cadSections(card, ZONE);
    expect(call.fields[0]).toEqual({ label: 'date', value: '2026-03-13' });
    expect(m4.fields[1]).toEqual({ label: 'dispatched', value: '2026-03-14 03:07:42' });
  });

  it('gather notes, agencies told and the police card in order', () => {
    const [call] = cadSections(busyFloor().state.cards.get('collision'), ZONE);
    expect(call.fields.at(-1).value.split('\n')).toEqual([
      '04:06:30 Fire, Lt Sayle told',
      '04:07:00 Police card 26-018348-P: Road blocked both ways',
      '04:21:00 K. Adeyemi: Driver freed. Two others are walking.',
    ]);
  });
});

describe('a kept command', () => {
  it('reads in plain words, with all that was typed', () => {
    const floor = busyFloor();
    const command = {
      type: 'CorrectTime',
      cardId: 'hip',
      unitId: 'M9',
      stage: 'onScene',
      time: '2026-03-14T08:30:00Z',
    };
    floor.send({ ...command, late: true });
    const flag = openFlags(floor.state).at(-1);
    expect(messageOf(flag)).toBe(
      'The entry "correct time" arrived late and was not applied. M9 is not on run 26-018351.',
    );
    expect(Object.fromEntries(commandDetails(flag.command, floor.state))).toEqual({
      run: '26-018351',
      unit: 'M9',
      stage: 'on scene',
      time: '2026-03-14 04:30:00',
    });
  });
});

describe('the period of a whole downtime', () => {
  it('reaches back to a call that was carried over, and on past the latest', () => {
    const floor = new Floor();
    floor.send({
      type: 'OpenCard',
      origin: 'carriedOver',
      fields: { cadNumber: '7' },
      receivedAt: '2026-03-14T06:41:30Z',
    });
    expect(wholePeriod(floor.state, floor.pass(90))).toEqual({
      from: '2026-03-14T06:41:00.000Z',
      to: '2026-03-14T07:02:00.000Z',
    });
  });
});
