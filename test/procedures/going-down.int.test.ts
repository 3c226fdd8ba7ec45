import { describe, expect, it } from 'vitest';
import { useCenter } from './support.ts';

const center = useCenter('ems01', 'division', 'chief');
const { send, get, call, card, refusal } = center;
const declare = (body) => center.stack.api.supervisor.post('/downtimes', body);

describe('declaring', () => {
  it('needs only the kind, and two people who declare at once get one downtime', async () => {
    const answers = await Promise.all(Array.from({ length: 6 }, () => declare({ kind: 'unplanned' })));
    expect(new Set(answers.map(({ downtime }) => downtime.id)).size).toBe(1);
    expect(answers.filter(({ joined }) => !joined)).toHaveLength(1);
    expect(answers[0].downtime).toMatchObject({ phase: 'down', scope: 'cad', drill: false });
  });

  it('twice with one id does not reopen a false alarm', async () => {
    const { downtime } = await declare({ id: 'once', kind: 'unplanned' });
    await center.stack.api.supervisor.send(downtime.id, { type: 'CancelDowntime' });
    expect((await declare({ id: 'once', kind: 'unplanned' })).downtime).toMatchObject({
      id: downtime.id,
      phase: 'cancelled',
    });
  });

  it('a false alarm stays on the open list while its all-clear is broadcast', async () => {
    const id = await center.declare();
    await send({ type: 'CancelDowntime' }, 'supervisor');
    const listed = async () =>
      (await center.stack.api.dispatcher.list('/downtimes?open=true')).some((each) => each.id === id);
    await center.stack.tick();
    expect([await listed(), (await get('/command-post')).notices.at(-1).kind]).toEqual([true, 'allClear']);
    await center.stack.clock.advance(1800);
    expect(await listed()).toBe(false);
  });

  it('offline, and heard of only when that outage is over, starts no new one', async () => {
    await center.stack.clock.advance(10);
    const at = center.stack.clock.now();
    const id = await center.declare();
    await send({ type: 'RestoreCad' }, 'supervisor');
    await send({ type: 'EndHybrid', reason: 'All in' }, 'supervisor');
    expect(await declare({ kind: 'unplanned', at, late: true })).toMatchObject({
      joined: true,
      downtime: { id, phase: 'review' },
    });
  });

  it('a real outage goes ahead during a drill and an open review, but a drill waits for a real outage', async () => {
    const reviewed = await center.declare();
    await send({ type: 'RestoreCad' }, 'supervisor');
    await send({ type: 'EndHybrid', reason: 'All in' }, 'supervisor');
    const drill = await center.declare({ drill: true });
    const real = await center.declare();
    expect(new Set([reviewed, drill, real]).size).toBe(3);
    await expect(declare({ kind: 'unplanned', drill: true })).rejects.toThrow(`Downtime ${real} is under way`);
  });

  it('in hybrid time is the same downtime failing again, with the same cards, and no number that CAD may have used', async () => {
    const id = await center.declare({ lastRunNumber: '70' });
    await call();
    await send({ type: 'RestoreCad' }, 'supervisor');
    expect(await declare({ kind: 'unplanned' })).toMatchObject({
      joined: true,
      downtime: { id, phase: 'down', cards: 1 },
    });
    expect((await card(await call())).runNumber).toMatch(/^DT\d+-001$/);
    await send({ type: 'LogLastRunNumber', lastRunNumber: '80' });
    expect((await card(await call())).runNumber).toBe('81');
  });

  it('starts a planned downtime early if incidents have been carried over to it', async () => {
    const id = await center.declare({ kind: 'planned' });
    await call({ cadNumber: '1001' }, { origin: 'carriedOver' });
    expect((await declare({ kind: 'unplanned' })).downtime).toMatchObject({ id, phase: 'down', openCards: 1 });
  });

  it('a planned downtime cannot start on top of a real outage', async () => {
    const planned = await center.declare({ kind: 'planned' });
    await center.declare();
    const results = await center.stack.api.supervisor.sendBatch(planned, [
      { type: 'LogRadioMessage', text: 'Before' },
      { type: 'StartDowntime', late: true },
      { type: 'LogRadioMessage', text: 'After' },
    ]);
    expect(results.map(({ problem }) => problem?.code)).toEqual([undefined, 'another-downtime', undefined]);
  });
});

describe('going down', () => {
  it('D1: with notice, active incidents are carried over first, and a partial card keeps its CAD number', async () => {
    await center.declare({ kind: 'planned', plannedStart: '2026-04-01T02:00:00-04:00' });
    const { cardId } = await send({
      type: 'OpenCard',
      origin: 'carriedOver',
      fields: { cadNumber: '26-0410' },
      unitId: 'M2',
    });
    expect(await get()).toMatchObject({ phase: 'planned', downSeconds: 0 });
    await send({ type: 'StartDowntime' }, 'supervisor');
    expect((await get('/board')).active).toMatchObject([{ id: cardId, runNumber: '26-0410' }]);
    expect((await refusal({ type: 'OpenCard', origin: 'carriedOver', fields: { cadNumber: '26-0410' } })).status).toBe(
      409,
    );
  });

  it("D2: manual numbers continue from CAD's last, and cannot be taken for CAD's while that is unknown", async () => {
    await center.declare();
    expect((await card(await call())).runNumber).toMatch(/^DT\d+-001$/);
    await send({ type: 'LogLastRunNumber', lastRunNumber: '00411' });
    expect((await card(await call())).runNumber).toBe('00412');
  });

  it('D3: there is a script, and a record of who covered which channel, and when', async () => {
    await center.declare();
    await send({ type: 'ConfirmBroadcast', channelId: 'dispatch', operator: 'KT' });
    const [notice] = (await get('/command-post')).notices;
    expect(notice.script).toContain('No call details will reach pagers or mobile terminals');
    expect(notice.covered).toMatchObject([
      { channelId: 'dispatch', by: 'KT', at: expect.stringMatching(/^2026-03-14T/) },
    ]);
    expect(notice.uncovered).toEqual(['command', 'fire', 'tac2']);
  });

  it('D4: the first tier of the tree is paged', async () => {
    await center.declare();
    expect(await center.paged('down')).toEqual(['dana.okafor', 'helen.szabo']);
  });

  it('D5: a total failure has its own notice, checklist and people, and calls are tracked by site', async () => {
    await center.declare();
    await center.paged('down');
    await send({ type: 'ChangeScope', scope: 'total' }, 'supervisor');
    await send({ type: 'FillPosition', position: 'partnerCentre', name: 'EMS01', place: 'County 911' }, 'supervisor');
    const { notices, checklists, positions } = await get('/command-post');
    expect(notices.at(-1).script).toContain('total failure');
    expect(checklists.find(({ id }) => id === 'ech10').items.map(({ id }) => id)).toContain('partner');
    expect(positions).toMatchObject([{ position: 'partnerCentre', place: 'County 911' }]);
    expect((await card(await call({ site: 'County 911' }))).fields.site).toBe('County 911');
    expect(await center.paged('down')).toContain('ines.carraway');
  });

  it('D6: pads are handed out, and the runner who is named carries the cards', async () => {
    await center.declare();
    await send({ type: 'TickChecklistItem', checklistId: 'dispatcher', itemId: 'pads' });
    await send({ type: 'FillPosition', position: 'runner', name: 'Kit' }, 'supervisor');
    const cardId = await call();
    await send({ type: 'RequestPolice', cardId });
    await send({ type: 'DeliverPoliceCard', cardId });
    expect((await card(cardId)).police.delivered.carriedBy).toBe('Kit');
    const { items } = (await get('/command-post')).checklists.find(({ id }) => id === 'dispatcher');
    expect(items.filter(({ done }) => done).map(({ id }) => id)).toEqual(['pads']);
  });
});

describe('command', () => {
  const lead = (command) => send(command, 'supervisor');

  it('K1: the captain leads the Response Group, builds the matrix from the lineup and starts roll call', async () => {
    await center.declare();
    await lead({ type: 'FillPosition', position: 'responseGroup', name: 'EMS01' });
    await lead({ type: 'LoadLineup', replace: true, units: [{ id: 'M1' }, { id: 'M20', als: true }] });
    await lead({ type: 'StartRollCall' });
    await lead({ type: 'AnswerRollCall', unitId: 'M20', location: 'Post 4' });
    expect((await get('/board')).matrix).toMatchObject([
      { unitId: 'M1' },
      { unitId: 'M20', status: 'available', location: 'Post 4' },
    ]);
    expect((await get('/command-post')).matrixHolder).toMatchObject({ name: 'EMS01', handedOver: false });
  });

  it('K2: the Dispatch Group supervisor verifies roll call, takes the matrix and releases the captain', async () => {
    await center.declare();
    await lead({ type: 'LoadLineup', replace: true, units: [{ id: 'M1' }, { id: 'M2' }] });
    await lead({ type: 'FillPosition', position: 'responseGroup', name: 'EMS01' });
    await lead({ type: 'FillPosition', position: 'dispatchGroup', name: 'ECH10', checkedInWith: 'Floor supervisor' });
    await lead({ type: 'NameTacChannel', channel: 'TAC 2' });
    await send({ type: 'AnswerRollCall', unitId: 'M1' });
    expect((await refusal({ type: 'HandOverMatrix' }, 'supervisor')).detail).toBe('No answer to roll call from M2.');
    await send({ type: 'AnswerRollCall', unitId: 'M2' });
    await lead({ type: 'HandOverMatrix' });
    const post = await get('/command-post');
    expect(post).toMatchObject({ tacChannel: 'TAC 2', matrixHolder: { name: 'ECH10', handedOver: true } });
    expect(post.positions.at(-1)).toMatchObject({ position: 'streetOperations', name: 'EMS01' });
  });

  it('K3: the supervisor ranks waiting calls, and assigns or downgrades the response', async () => {
    await center.declare();
    const first = await call({ priority: '2' });
    const second = await call({ priority: '2' });
    const fields = { rank: 1, emsResponse: 'BLS only', fireResponse: 'None', policeResponse: 'Routine' };
    await lead({ type: 'PlanResponse', cardId: second, fields });
    expect((await get('/board')).waiting.map(({ id }) => id)).toEqual([second, first]);
    expect((await card(second)).fields).toMatchObject(fields);
  });

  it("K4: other supervisors are posted to hospitals, and can look up any unit's address and times", async () => {
    await center.declare();
    await lead({ type: 'FillPosition', position: 'hospital', name: 'EMS02', place: 'GENERAL' });
    await lead({ type: 'FillPosition', position: 'hospital', name: 'EMS03', place: 'BAYSIDE' });
    await call({}, { unitId: 'M5' });
    expect((await get('/command-post')).positions.map(({ place }) => place)).toEqual(['GENERAL', 'BAYSIDE']);
    expect((await get('/runs?unitId=m5', 'supervisor')).items).toMatchObject([{ unitId: 'M5', location: '12 Elm St' }]);
  });

  it('K5: a crew has its instructions, and the address, hazard and times of its own runs', async () => {
    await center.declare();
    await call({ hazard: 'Dog', callerName: 'Pat Caller' }, { unitId: 'M1' });
    await call({ location: '9 Oak Rd' }, { unitId: 'M2' });
    await center.paged('down');
    await center.radio('M1', 'enRoute');
    const { items } = await get('/runs', 'crew');
    expect(items).toMatchObject([
      { location: '12 Elm St', hazard: 'Dog', times: { enRoute: center.stack.clock.now() } },
    ]);
    expect(JSON.stringify(items)).not.toContain('Pat Caller');
    expect((await center.stack.api.crew.get('/me')).crewInstructions[1].text).toContain('every status by radio');
  });
});
