import { parse } from 'csv-parse/sync';
import { h } from 'preact';
import { render } from 'preact-render-to-string';
import { expect } from 'vitest';
import { wholePeriod } from '../../functions/domain/board/shift-summary.ts';
import { entrySchema } from '../../functions/domain/log/entry.ts';
import { reportSchema } from '../../functions/domain/report/report.ts';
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
import { sendExtremes } from '../support/extremes.ts';

export const NONSENSE = /.{0,60}(NaN|Infinity|undefined|Invalid Date|\[object |function \w*\(|<script).{0,40}/;

export function printouts({ agency, state, now }) {
  const print = (Layout, card?) =>
    render(h(Layout, { source: { agency, state, now }, card, period: wholePeriod(state, now) }));
  const cards = state.cards.values().slice(-16);
  return [
    ...[IncidentsSheet, MatrixSheet, RadioLogSheet, ShiftSheet].map((Layout) => print(Layout)),
    ...cards.map((card) => print(CardSheet, card)),
    ...cards.filter(({ police }) => police).map((card) => print(PoliceSheet, card)),
  ];
}

/** Every export, printout and report is written, makes sense, and has an ordinary card as it was. */
export function expectNothingSpoiled(extreme) {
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
}
