import { expect, it } from 'vitest';
import { simulate } from './simulate.ts';

it('three desks keep the board’s promises, and end up the same', async () => {
  const counts = await simulate(1500);
  // A change to the command line or the rules must not leave the desks doing nothing.
  const commands = ['OpenCard', 'AssignUnit', 'SetUnitStatus', 'EditCard', 'MergeCard', 'RecordPaperCard', 'MoveUnits'];
  const troubles = ['late', 'repeat', 'undo', 'twoCalls', 'crewChange', 'ReportCadFailedAgain', 'unverifiedUnits'];
  expect([...commands, ...troubles].filter((what) => !counts[what])).toEqual([]);
});
