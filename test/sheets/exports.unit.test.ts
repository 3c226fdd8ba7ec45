import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { strToU8 } from 'fflate';
import { describe, expect, it } from 'vitest';
import { countsOf } from '../../client/import-cards.ts';
import { newCardFieldsSchema, responseFieldsSchema } from '../../functions/domain/cards/fields.ts';
import { partOf } from '../../functions/files/exports/file.ts';
import { busyFloor } from '../support/busy-night.ts';
import { Floor } from '../support/floor.ts';
import { exported, importInto } from './support.ts';

const SCHEMA = fileURLToPath(
  new URL('../../../shared/standards/nemsis-3.4.0-cad/xsd/CADDataset_v3.xsd', import.meta.url),
);

const rowsOf = (floor, name = 'cards.csv') => parse(exported(floor, name), { bom: true, columns: true });

const textFields = (schema, text) =>
  Object.fromEntries(
    Object.entries(schema.shape).flatMap(([name, field]) => (field.safeParse(text).success ? [[name, text]] : [])),
  );

/** A card and a radio message with this text in every field that takes text. */
function floorSaying(text) {
  const floor = new Floor();
  floor.send({
    type: 'OpenCard',
    id: 'card',
    runNumber: text,
    fields: textFields(newCardFieldsSchema.unwrap(), text),
    note: text,
    operator: text,
  });
  floor.send({
    type: 'AssignUnit',
    cardId: 'card',
    unitId: text,
    anyway: true,
    fields: textFields(responseFieldsSchema.unwrap(), text),
  });
  floor.send({ type: 'LogRadioMessage', unitId: text, text, operator: text });
  return floor;
}

async function readBack(floor) {
  const other = new Floor();
  other.now = floor.now;
  await importInto(other, strToU8(exported(floor, 'cards.csv')));
  return other;
}

const HOSTILE = [
  '=1+1',
  '<i>x</i>',
  '+1 757 555 0100',
  '-2+3',
  '@SUM(A1)',
  "'=1+1",
  '="7"',
  "'0042",
  'a,"b";c',
  'Ünï & 😀',
];

describe('cards.csv', () => {
  it.each(HOSTILE)('keeps %s as text, and reads it back', async (text) => {
    const floor = floorSaying(text);
    const cells = [...rowsOf(floor), ...rowsOf(floor, 'radio-log.csv')].flatMap(Object.values);
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
    const [{ runNumber, fields, notes, responses }] = floor.state.cards.values();
    const { disposition: _, ...ofTheCall } = fields;
    expect((await readBack(floor)).state.cards.values()).toMatchObject([
      {
        runNumber,
        fields: ofTheCall,
        notes: [{ text: notes[0].text }],
        responses: [{ unitId: responses[0].unitId, fields: responses[0].fields }],
      },
    ]);
  });

  it('reads back to the same calls and times, and adds nothing to its own downtime', async () => {
    const floor = busyFloor();
    const facts = (each) =>
      rowsOf(each)
        .map(({ origin: _origin, cancelledAt: _cancelledAt, ...row }) => row)
        .sort((a, b) => a.runNumber.localeCompare(b.runNumber));
    expect(facts(floor).length).toBeGreaterThan(10);
    expect(facts(await readBack(floor))).toEqual(facts(floor));
    expect(countsOf(await importInto(floor, strToU8(exported(floor, 'cards.csv'))))).toMatchObject({
      new: 0,
      merged: 0,
    });
  });

  it("tells autumn's two like hours apart, to the millisecond", async () => {
    const floor = new Floor();
    const received = ['2026-11-01T05:30:00.600Z', '2026-11-01T06:30:00.000Z'];
    for (floor.now of received) floor.send({ type: 'OpenCard', fields: { location: 'Elm' } });
    expect(rowsOf(floor).map((row) => row.received)).toEqual([
      '2026-11-01T01:30:00.600-04:00',
      '2026-11-01T01:30:00-05:00',
    ]);
    expect((await readBack(floor)).state.cards.values().map(({ receivedAt }) => receivedAt)).toEqual(received);
  });

  it('leaves void cards to cards.jsonl', () => {
    const floor = floorSaying('x');
    floor.send({ type: 'VoidCard', cardId: 'card', reason: 'Slip', clearUnits: true });
    expect(rowsOf(floor)).toEqual([]);
    expect(JSON.parse(exported(floor, 'cards.jsonl'))).toMatchObject({ status: 'void' });
  });
});

describe('nemsis-cad.xml', () => {
  function transport() {
    const floor = new Floor({ lastRunNumber: '6' });
    const fields = {
      location: '12 Peña Blvd',
      apartment: '4B',
      callType: 'Chest pain',
      dispatchCode: '10-D-2',
      age: 67,
      gender: 'F',
    };
    floor.send({ type: 'OpenCard', id: 'card', fields });
    floor.pass(45);
    for (const unitId of ['M4', 'E7']) floor.send({ type: 'AssignUnit', cardId: 'card', unitId });
    floor.send({ type: 'SetUnitStatus', unitId: 'E7', status: 'available', disposition: 'CANCELLED' });
    for (const status of ['enRoute', 'onScene', 'transporting', 'atHospital', 'available']) {
      floor.pass(60);
      floor.send({ type: 'SetUnitStatus', unitId: 'M4', status, destination: 'General' });
    }
    floor.send({ type: 'OpenCard', fields: { location: 'Nobody was sent' } });
    return floor;
  }

  const recordsOf = (floor) =>
    exported(floor, 'nemsis-cad.xml')
      .split('<eCAD>')
      .slice(1)
      .map((xml) =>
        Object.fromEntries(
          [...xml.matchAll(/<eCad\.(\d+)>([^<]*)/g)].map(([, number, text]) => [Number(number), text]),
        ),
      );

  it("has one record for each unit's response, with its own values", () => {
    const at = (time) => `2026-03-14T${time}-04:00`;
    const [medic, engine, ...others] = recordsOf(transport());
    expect(medic).toEqual({
      ...{ 7: 'EXAMPLE-01', 8: 'Seabright Beach EMS', 9: '007', 10: '7-M4', 19: 'M4', 20: 'M4', 22: 'Station 4' },
      ...{
        31: '2301021',
        33: '10-D-2',
        36: at('03:00:00'),
        37: at('03:00:00'),
        38: at('03:00:45'),
        40: at('03:01:45'),
      },
      ...{ 41: at('03:02:45'), 44: at('03:03:45'), 46: at('03:04:45'), 48: at('03:05:45'), 64: '9906001', 66: '67' },
      ...{ 67: '2516009', 84: '12 Peña Blvd', 85: '4B', 93: 'General', 113: '4212033' },
    });
    expect(engine).toMatchObject({ 20: 'E7', 49: at('03:00:45'), 113: '4212007' });
    expect(others).toEqual([]);
  });

  it('keeps markup as text', () => {
    expect(recordsOf(floorSaying('<i>x</i>'))[0][84]).toBe('&lt;i&gt;x&lt;/i&gt;');
  });

  it('passes the NEMSIS schema, whatever the cards hold', ({ skip }) => {
    skip(!existsSync(SCHEMA), `The NEMSIS schema is not part of the project, and is not at ${SCHEMA}.`);
    skip(spawnSync('xmllint', ['--version']).status !== 0, 'xmllint was not found.');
    const floors = [
      transport(),
      busyFloor(),
      new Floor(),
      ...[...HOSTILE, 'x', 'a\u0001\uD800b', 'w'.repeat(24)].map(floorSaying),
    ];
    for (const floor of floors) {
      const input = exported(floor, 'nemsis-cad.xml');
      expect(() =>
        execFileSync('xmllint', ['--nonet', '--noout', '--schema', SCHEMA, '-'], { input, stdio: 'pipe' }),
      ).not.toThrow();
    }
  });
});

it('cuts a long file between pieces, with its head and tail once', () => {
  const file = { head: '[', pieces: ['a', 'b', 'c'].map((letter) => () => letter.repeat(600_000)), tail: ']' };
  const first = partOf(file, 0);
  expect([first.text.length, first.next]).toEqual([1_200_001, 2]);
  expect(partOf(file, 2)).toEqual({ text: `${'c'.repeat(600_000)}]` });
});
