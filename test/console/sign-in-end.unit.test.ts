import { expect, it } from 'vitest';
import { addSeconds } from '../../functions/domain/time.ts';
import { endsSoon } from '../../web/session/sign-in-end.ts';

const NOW = '2026-03-14T07:00:00.000Z';

it.each([
  [61, false, false],
  [60, false, true],
  [60, true, false],
  [3, true, true],
  [-1, false, false],
])('with %i days left, and a downtime under way %s, warns: %s', (days, inDowntime, warns) => {
  expect(endsSoon(addSeconds(NOW, days * 86_400), NOW, inDowntime)).toBe(warns);
});
