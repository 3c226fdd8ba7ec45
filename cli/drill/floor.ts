import { inBatches } from '../../client/transfer.ts';
import type { LineupUnit } from '../../functions/domain/agency/floor.ts';
import type { ChecklistView } from '../../functions/domain/command-post/checklists.ts';
import { counted } from '../../functions/domain/counting.ts';
import { addSeconds, formatDuration, later, secondsBetween } from '../../functions/domain/time.ts';
import { type Instant, UNKNOWN_UNIT } from '../../functions/domain/values.ts';
import { type Call, spellsByUnit } from './calls.ts';
import type { Cue, Stage } from './stage.ts';

// What the supervisors and dispatchers do around the calls.

/** The set-up is over by the time that the sheet's first call comes in. */
export const SET_UP_SECONDS = 600;

const UNITS_A_COMMAND = 500;
const inGroups = <Item>(items: readonly Item[]): Item[][] =>
  inBatches(items, UNITS_A_COMMAND, Number.POSITIVE_INFINITY);

export function broadcast(stage: Stage, at: Instant, what: string): Cue {
  const { channels } = stage.agency;
  return {
    at,
    async play() {
      await stage.send(
        'dispatcher',
        channels.map(({ id }) => ({ type: 'ConfirmBroadcast', channelId: id })),
      );
      if (channels.length > 0) stage.say(`"${what}" is broadcast on ${counted(channels.length, 'channel')}.`);
    },
  };
}

export function checklists(stage: Stage, at: Instant): Cue {
  return {
    at,
    async play() {
      const post = await stage.read<{ checklists: ChecklistView[] }>('/command-post');
      const due = post.checklists
        .filter(({ forCrews }) => !forCrews)
        .flatMap(({ id: checklistId, items }) =>
          items
            .filter(({ done }) => !done)
            .map(({ id: itemId }) => ({ type: 'TickChecklistItem', checklistId, itemId }) as const),
        );
      await stage.send('supervisor', due);
      if (due.length > 0) stage.say(`${counted(due.length, 'checklist item')} checked off.`);
    },
  };
}

/** The units that the sheet names and the agency's lineup does not have. */
function newcomers(stage: Stage, calls: readonly Call[]): LineupUnit[] {
  const units = new Map(
    calls.flatMap(({ copies }) => copies[0].responses.map(({ unitId: id, als }) => [id, { id, als }])),
  );
  for (const { id } of stage.agency.lineup) units.delete(id);
  units.delete(UNKNOWN_UNIT);
  return [...units.values()];
}

const allUnitIds = (stage: Stage, calls: readonly Call[]): string[] =>
  [...stage.agency.lineup, ...newcomers(stage, calls)].map(({ id }) => id);

/** The broadcast, the lineup, roll call and the handover of the matrix (D3, D6, K1, K2). */
export function goingDown(stage: Stage, calls: readonly Call[], downAt: Instant): Cue[] {
  const after = (seconds: number): Instant => addSeconds(downAt, Math.round(seconds));
  const [joining, unitIds] = [newcomers(stage, calls), allUnitIds(stage, calls)];
  const channel = stage.agency.channels.find(({ tactical }) => tactical)?.name ?? 'TAC 1';
  const takeCharge = async (): Promise<void> => {
    await stage.send('supervisor', [
      { type: 'FillPosition', position: 'responseGroup', name: 'Shift captain' },
      { type: 'FillPosition', position: 'runner', name: 'Runner' },
      ...inGroups(joining).map((units) => ({ type: 'LoadLineup', units }) as const),
      { type: 'StartRollCall' },
    ]);
    const joined = joining.length > 0 ? `, ${joining.length} of them from the sheet` : '';
    stage.say(`The shift captain starts roll call of ${counted(unitIds.length, 'unit')}${joined}.`);
  };
  const handOver = async (): Promise<void> => {
    await stage.send('supervisor', [
      { type: 'FillPosition', position: 'dispatchGroup', name: 'Dispatch Group supervisor' },
      { type: 'NameTacChannel', channel },
      { type: 'HandOverMatrix' },
    ]);
    stage.say(`Roll call is complete. The Dispatch Group takes the matrix, on ${channel}.`);
  };
  return [
    broadcast(stage, after(40), 'CAD is down'),
    { at: after(100), play: takeCharge },
    ...unitIds.map(
      (unitId, index): Cue => ({
        at: after(120 + (300 * (index + 1)) / unitIds.length),
        command: { type: 'AnswerRollCall', unitId },
      }),
    ),
    { at: after(480), play: handOver },
    checklists(stage, after(540)),
  ];
}

/** CAD's return, each unit's move as it finishes on paper, and back-entry (R1 to R4). */
export function comingBack(stage: Stage, calls: readonly Call[], downAt: Instant, backAt: Instant): Cue[] {
  const endsAt = addSeconds(
    calls.reduce((latest, call) => later(latest, call.endsAt), addSeconds(backAt, 900)),
    120,
  );
  const idleAt = addSeconds(backAt, 180);
  const spells = spellsByUnit(calls);
  const moves = allUnitIds(stage, calls)
    .map((unitId) => ({
      unitId,
      at: (spells.get(unitId) ?? []).reduce((at, { call }) => later(at, addSeconds(call.endsAt, 60)), idleAt),
    }))
    .sort((a, b) => a.at.localeCompare(b.at));
  // The last unit's move ends hybrid time, so it waits for back-entry.
  const last = moves.pop();
  const step = (secondsBetween(idleAt, endsAt) - 60) / calls.length;
  const restore = async (): Promise<void> => {
    await stage.send('supervisor', [{ type: 'RestoreCad' }]);
    const finishing = calls.filter((call) => call.endsAt > backAt).length;
    stage.say(
      `CAD is back after ${formatDuration(secondsBetween(downAt, backAt))}. Hybrid time begins, with ${counted(finishing, 'call')} to finish on paper.`,
    );
    await stage.passTo();
  };
  const standDown = async (): Promise<void> => {
    stage.say(`Back-entry is done: ${counted(calls.length, 'card')} entered in CAD.`);
    await stage.send('supervisor', [last ? { type: 'MoveUnits', unitIds: [last.unitId] } : { type: 'EndHybrid' }]);
    stage.say('Every unit is in CAD. Hybrid time ends, and operations are normal.');
    await stage.passTo();
  };
  return [
    { at: backAt, play: restore },
    broadcast(stage, addSeconds(backAt, 40), 'CAD is back'),
    ...moves.map(({ unitId, at }): Cue => ({ at, command: { type: 'MoveUnits', unitIds: [unitId] } })),
    ...calls.map(
      ({ cardId, endsAt: finishedAt }, index): Cue => ({
        at: later(addSeconds(idleAt, Math.floor(index * step)), addSeconds(finishedAt, 30)),
        command: { type: 'MarkEnteredInCad', cardId },
      }),
    ),
    checklists(stage, addSeconds(backAt, 600)),
    { at: endsAt, play: standDown },
    broadcast(stage, addSeconds(endsAt, 40), 'Operations are normal'),
    checklists(stage, addSeconds(endsAt, 120)),
  ];
}
