import { parse } from 'csv-parse/sync';
import { h } from 'preact';
import { render } from 'preact-render-to-string';
import { describe, expect, it } from 'vitest';
import { wholePeriod } from '../../functions/domain/board/shift-summary.ts';
import { momentOf } from '../../functions/domain/calendar.ts';
import { emptyState, fold } from '../../functions/domain/downtime/state.ts';
import { entrySchema } from '../../functions/domain/log/entry.ts';
import { reportSchema } from '../../functions/domain/report/report.ts';
import { localDateTime } from '../../functions/domain/time.ts';
import { WallClock } from '../../functions/domain/typed-time/wall-clock.ts';
import { instant } from '../../functions/domain/values.ts';
import { WRITERS } from '../../functions/files/exports/writers.ts';
import { reportHtml } from '../../functions/files/report/document.tsx';
import { CardSheet } from '../../web/print/card-sheet.tsx';
import { IncidentsSheet } from '../../web/print/incidents-sheet.tsx';
import { MatrixSheet } from '../../web/print/matrix-sheet.tsx';
import { PoliceSheet } from '../../web/print/police-sheet.tsx';
import { RadioLogSheet } from '../../web/print/radio-log-sheet.tsx';
import { ShiftSheet } from '../../web/print/shift-sheet.tsx';
import { reportOn } from '../review/support.ts';
import { exported } from '../sheets/support.ts';
import { busyFloor } from '../support/busy-night.ts';
import { EXTREMES, sendExtremes } from '../support/extremes.ts';

const NONSENSE = /.{0,60}(NaN|Infinity|undefined|Invalid Date|\[object |function \w*\(|<script).{0,40}/;

function printouts({ agency, state, now }) {
  const print = (Layout, card?) =>
    render(h(Layout, { source: { agency, state, now }, card, period: wholePeriod(state, now) }));
  const cards = state.cards.values().slice(-16);
  return [
    ...[IncidentsSheet, MatrixSheet, RadioLogSheet, ShiftSheet].map((Layout) => print(Layout)),
    ...cards.map((card) => print(CardSheet, card)),
    ...cards.filter(({ police }) => police).map((card) => print(PoliceSheet, card)),
  ];
}

describe.each(Object.entries(EXTREMES))('with every command at an extreme: %s', (_name, extreme) => {
  it('writes every export, printout and report, with the ordinary cards as they were', () => {
    const floor = busyFloor();
    const rowsOf = () => parse(exported(floor, 'cards.csv'), { bom: true, columns: true });
    const ordinary = rowsOf().find(({ unit }) => unit === 'M4');
    const accepted = sendExtremes(floor, extreme, () => {
      const report = reportOn(floor);
      expect(reportSchema.safeParse(JSON.parse(JSON.stringify(report))).error?.issues).toBeUndefined();
      for (const page of [reportHtml(report), ...printouts(floor)]) expect(page.match(NONSENSE)?.[0]).toBeUndefined();
    });
    expect(new Set(accepted.map(({ type }) => type)).size).toBeGreaterThan(55);
    for (const name of Object.keys(WRITERS))
      expect(exported(floor, name).replaceAll('<script', '').match(NONSENSE)?.[0], name).toBeUndefined();
    const { runNumber, received, address } = ordinary;
    expect(rowsOf()).toContainEqual(expect.objectContaining({ runNumber, received, address }));
    expect(floor.entries.flatMap((entry) => entrySchema.safeParse(entry).error?.issues ?? [])).toEqual([]);
  });
});

it.each([
  ['before the year 0000', '0000-01-01T00:00:00.000Z', '-000001-12-31T00:01:00.000Z'],
  ['after the year 9999', '9999-12-31T23:59:59.999Z', '+010000-01-01T23:58:59.000Z'],
])('writes them all from a log in which an earlier release stored times %s', (name, kept, stored) => {
  const floor = busyFloor();
  sendExtremes(floor, EXTREMES[name]);
  floor.state = fold(emptyState(), JSON.parse(JSON.stringify(floor.entries).replaceAll(kept, stored)));
  const files = Object.keys(WRITERS).map((file) => exported(floor, file));
  for (const page of [reportHtml(reportOn(floor)), ...printouts(floor), ...files])
    expect(page.match(NONSENSE)?.[0]).toBeUndefined();
});

describe('a far-off time', () => {
  it.each([
    ['0026-03-14T07:00:00.000Z', 'UTC', '0026-03-14 07:00:00', 'Mar 14, 0026 07:00'],
    ['0000-06-01T12:00:00.000Z', 'UTC', '0000-06-01 12:00:00', 'Jun 1, 0000 12:00'],
    ['0999-03-14T07:00:00.000Z', 'America/New_York', '0999-03-14 02:03:58', 'Mar 14, 0999 02:03'],
    ['0000-01-01T00:00:00.000Z', 'America/New_York', '0000-01-01 00:00:00', 'Jan 1, 0000 00:00'],
    ['9999-12-31T23:59:59.000Z', 'Pacific/Guam', '9999-12-31 23:59:59', 'Dec 31, 9999 23:59'],
    ['+010000-01-01T23:58:59.000Z', 'UTC', '9999-12-31 23:59:59', 'Dec 31, 9999 23:59'],
  ])('%s shows in %s as %s', (at, zone, shown, words) => {
    expect([localDateTime(at, zone), momentOf(at, zone)]).toEqual([shown, words]);
  });

  it.each(['0026-03-14T07:00:00.000Z', '1883-11-18T16:00:00.000Z', '9999-12-31T12:00:00.000Z'])(
    '%s is exported as the same instant',
    (at) => {
      expect(instant.parse(new WallClock('America/New_York').write(at))).toBe(at);
    },
  );

  it('is kept within the years that sort as text', () => {
    expect(instant.parse('9999-12-31T23:59:59-23:59')).toBe('9999-12-31T23:59:59.999Z');
    expect(instant.parse('0000-01-01T00:00:00+23:59')).toBe('0000-01-01T00:00:00.000Z');
  });

  it('does not keep an archive out, though an earlier release stored it beyond those years', () => {
    const [entry] = busyFloor().entries;
    for (const at of ['+010000-01-01T23:58:59.000Z', '-000001-12-31T00:01:00.000Z'])
      expect(entrySchema.parse({ ...entry, changes: [{ ...entry.changes[0], at }] }).changes[0].at).toBe(at);
  });
});
