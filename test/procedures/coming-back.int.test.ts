import { beforeEach, describe, expect, it } from 'vitest';
import { useCenter } from './support.ts';

const center = useCenter('ems01', 'division');
const { send, get, call, card, refusal, radio } = center;
const lead = async (command) => {
  await send(command, 'supervisor');
  await center.stack.idle();
};
const owed = async () => (await get('/cards?owedToCad=true')).items;

beforeEach(async () => {
  await center.declare({ lastRunNumber: '1042' });
  await send({ type: 'LoadLineup', replace: true, units: ['M1', 'M2', 'M3', 'M4'].map((id) => ({ id })) });
  await center.paged('down');
});

describe('coming back', () => {
  it('R1: dispatchers get their checklist and a script, and supervisors and chiefs are told', async () => {
    await lead({ type: 'RestoreCad' });
    const { checklists, notices } = await get('/command-post');
    expect(checklists.find(({ id }) => id === 'dispatcher').items.at(-1).text).toContain(
      'Check that CAD works, log on',
    );
    expect(notices.at(-1).script).toContain('CAD is back');
    expect(await center.paged('restored')).toEqual(['dana.okafor', 'helen.szabo']);
  });

  it('R2: the matrix is kept until every unit is in CAD, and a busy unit finishes on paper', async () => {
    await call({}, { unitId: 'M4' });
    await lead({ type: 'RestoreCad' });
    await send({ type: 'MoveUnits', unitIds: ['M1', 'M2', 'M3'] });
    expect((await get('/board')).matrix.map(({ mode }) => mode)).toEqual(['cad', 'cad', 'cad', 'paper']);
    expect((await refusal({ type: 'MoveUnits', unitIds: ['M4'] })).detail).toBe(
      'M4 is on run 1043, which should finish on paper.',
    );
    await radio('M4', 'onScene', 'available');
    await send({ type: 'MoveUnits', unitIds: ['M4'] });
    const { outages, endedAt, ...downtime } = await get();
    const hybridSeconds = (Date.parse(endedAt) - Date.parse(outages[0].restoredAt)) / 1000;
    expect(hybridSeconds).toBeGreaterThanOrEqual(120);
    expect(downtime).toMatchObject({ phase: 'review', hybridSeconds, owedToCad: 1 });
  });

  it("R2: a supervisor's override needs a reason, and owed cards stay listed after it", async () => {
    const cardId = await call({}, { unitId: 'M4' });
    await lead({ type: 'RestoreCad' });
    expect((await refusal({ type: 'EndHybrid' }, 'supervisor')).errors[0].field).toBe('reason');
    await lead({ type: 'EndHybrid', reason: 'M4 is on a long transfer' });
    expect((await get('/board')).matrix).toMatchObject([{ unitId: 'M4', cardId }]);
    expect(await owed()).toMatchObject([{ id: cardId }]);
  });

  it('R3: cards fall in the four classes, and each records who entered it, and when', async () => {
    await call({ cadNumber: '1001' }, { origin: 'carriedOver', unitId: 'M1' });
    await call({ cadNumber: '1002' }, { origin: 'carriedOver', unitId: 'M2' });
    const cardId = await call({}, { unitId: 'M3' });
    const active = await call({}, { unitId: 'M4' });
    for (const unitId of ['M2', 'M3']) await radio(unitId, 'onScene', 'available');
    await lead({ type: 'RestoreCad' });
    expect((await owed()).map(({ backEntryClass }) => backEntryClass)).toEqual([
      'beforeActive',
      'beforeFinished',
      'duringFinished',
      'duringActive',
    ]);
    expect((await refusal({ type: 'MarkEnteredInCad', cardId: active })).code).toBe('still-active');

    await send({ type: 'ClaimBackEntry', cardId, operator: 'KT' });
    expect((await refusal({ type: 'ClaimBackEntry', cardId, operator: 'JB' })).detail).toBe('KT is entering run 1043.');
    await send({ type: 'MarkEnteredInCad', cardId, cadNumber: '26-1188', operator: 'KT' });
    expect(await card(cardId)).toMatchObject({
      entered: { by: 'KT', at: center.stack.clock.now() },
      fields: { cadNumber: '26-1188' },
    });
    expect(await owed()).toHaveLength(3);
  });

  it('R4: everyone is told, the groups and TAC channel stand down, and the matrix is reset', async () => {
    await lead({ type: 'FillPosition', position: 'dispatchGroup', name: 'ECH10' });
    await lead({ type: 'NameTacChannel', channel: 'TAC 2' });
    await lead({ type: 'RestoreCad' });
    await center.paged('restored');
    await send({ type: 'MoveUnits', unitIds: ['M1', 'M2', 'M3', 'M4'] });
    const { positions, tacChannel, notices } = await get('/command-post');
    expect([positions, tacChannel, notices.at(-1).kind, (await get('/board')).matrix]).toEqual([
      [],
      undefined,
      'normal',
      [],
    ]);
    expect(await center.paged('normal')).toEqual(['dana.okafor', 'helen.szabo']);
  });

  it('R5: a crew sees that its run is in CAD, and confirms that it has checked the EMR', async () => {
    const cardId = await call({}, { unitId: 'M1' });
    await radio('M1', 'onScene', 'available');
    await lead({ type: 'RestoreCad' });
    await send({ type: 'MarkEnteredInCad', cardId, cadNumber: '26-1188' });
    await send({ type: 'ConfirmEmr', cardId, unitId: 'M1' }, 'crew');
    expect((await get('/runs', 'crew')).items).toMatchObject([
      { inCad: true, cadNumber: '26-1188', emrChecked: { by: 'M1' } },
    ]);
  });
});
