import { expect, it } from 'vitest';
import { emptyState, fold } from '../../functions/domain/downtime/state.ts';
import { WRITERS } from '../../functions/files/exports/writers.ts';
import { reportHtml } from '../../functions/files/report/document.tsx';
import { reportOn } from '../review/support.ts';
import { exported } from '../sheets/support.ts';
import { busyFloor } from '../support/busy-night.ts';
import { EXTREMES, sendExtremes } from '../support/extremes.ts';
import { expectNothingSpoiled, NONSENSE, printouts } from './every-page.ts';

it.each(Object.entries(EXTREMES))('spoils nothing with every command at an extreme: %s', (_name, extreme) =>
  expectNothingSpoiled(extreme),
);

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
