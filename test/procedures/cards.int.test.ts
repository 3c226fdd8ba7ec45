import { beforeEach, describe, expect, it } from 'vitest';
import { useCenter } from './support.ts';

const center = useCenter();
const { send, get, call, card, refusal, radio } = center;
const alerts = async () => (await get('/board')).alerts.map(({ kind }) => kind);
const row = async (unit) => (await get('/board')).matrix.find(({ unitId }) => unitId === unit);

beforeEach(() => center.declare({ lastRunNumber: '1042' }));

describe('cards', () => {
  it("C1: a request and a unit's own on-site each get a card, from a location or a description alone", async () => {
    await send({ type: 'OpenCard', fields: { description: 'Screaming, line dropped' } });
    const onSite = await send({ type: 'OpenCard', origin: 'onSite', unitId: 'M3', fields: { location: 'Pier 4' } });
    expect(await row('M3')).toMatchObject({ status: 'onScene', cardId: onSite.cardId, runNumber: '1044' });
    expect((await refusal({ type: 'OpenCard', fields: {} })).errors).toEqual([
      { field: 'fields.location', message: 'give a location or a description' },
    ]);
  });

  it('C2: every field of the pad is kept', async () => {
    const fields = {
      callTakerId: '17',
      location: '12 Peña Blvd',
      apartment: 'Room 4',
      addressVerified: true,
      callbackNumber: '555-0100',
      source: 'E-911',
      callerName: 'Pat Caller',
      callerAddress: '14 Peña Blvd',
      callType: 'Fall',
      description: 'Off a ladder',
      withPatient: 'yes',
      patientCount: 1,
      age: 18,
      ageUnit: 'months',
      ageApproximate: true,
      conscious: 'yes',
      breathing: 'unknown',
      gender: 'F',
      dispatchCode: '17-B-1',
      takenBy: 'KT',
    };
    const cardId = await call(fields, { note: 'Side gate' });
    expect(await card(cardId)).toMatchObject({
      runNumber: '1043',
      receivedAt: center.stack.clock.now(),
      fields,
      notes: [{ text: 'Side gate' }],
    });
  });

  it.each(['9-E-1', '6D1A', 'M31D3'])('C2: the dispatch code %s is taken as typed', async (dispatchCode) => {
    expect((await card(await call({ dispatchCode }))).fields.dispatchCode).toBe(dispatchCode);
  });

  it("C3: each unit's times, codes, mileage and places are kept", async () => {
    const cardId = await call();
    await send({
      type: 'AssignUnit',
      cardId,
      unitId: 'M4',
      operator: 'KT',
      fields: { controller: 'JB', responseCode: 3 },
    });
    await radio('M4', 'enRoute', 'onScene', { status: 'transporting', destination: 'GENERAL' }, 'atHospital');
    await radio('M4', { status: 'available', location: 'Post 2' });
    const fields = { firstOnScene: false, onSceneWith: 'Fire', transportCode: 2, startMileage: 10.5, endMileage: 14 };
    await send({ type: 'EditResponse', cardId, unitId: 'M4', fields });
    const {
      responses: [response],
      receivedAt,
    } = await card(cardId);
    expect(Object.values(response.times).map((time) => (Date.parse(time) - Date.parse(receivedAt)) / 60_000)).toEqual([
      0, 1, 2, 3, 4, 5,
    ]);
    expect(response.fields).toEqual({
      ...fields,
      respondingFrom: 'Station 4',
      channelDispatcher: 'KT',
      controller: 'JB',
      responseCode: 3,
      destination: 'GENERAL',
      availableFrom: 'Post 2',
    });
    expect(
      (await refusal({ type: 'EditResponse', cardId, unitId: 'M4', fields: { transportCode: 5 } })).errors[0].field,
    ).toBe('fields.transportCode');
  });

  it('C4: units share one number, which belongs to the first ALS unit', async () => {
    const cardId = await call();
    for (const unitId of ['E3', 'M2', 'AIR1']) await send({ type: 'AssignUnit', cardId, unitId });
    await send({ type: 'EditCard', cardId, fields: { priority: '1' } });
    expect(await card(cardId)).toMatchObject({ runNumber: '1043', numberHolder: 'M2', responses: [{}, {}, {}] });
  });

  it('C5: a dry run closes with its time and disposition, and a transport needs its hospital and patient disposition', async () => {
    const dry = await call({}, { unitId: 'M1' });
    await radio('M1', 'onScene', 'available');
    expect((await refusal({ type: 'CloseCard', cardId: dry })).detail).toBe(
      "Run 1043 still needs M1's dry run disposition code.",
    );
    await send({ type: 'CloseCard', cardId: dry, disposition: 'REFUSAL' });
    expect(await card(dry)).toMatchObject({
      status: 'closed',
      fields: { disposition: 'REFUSAL', cancelledAt: center.stack.clock.now() },
    });

    const cardId = await call({}, { unitId: 'M1' });
    await radio('M1', 'transporting', 'available');
    const { errors } = await refusal({ type: 'CloseCard', cardId });
    expect(errors.map(({ field }) => field)).toEqual([
      'responses[0].fields.destination',
      'responses[0].fields.disposition',
    ]);
    expect(await send({ type: 'CloseCard', cardId, incompleteReason: 'Crew has gone home' })).toMatchObject({
      flagged: true,
    });
  });

  it('C6: the police card is linked and chased until it is delivered, and landline calls are on the card', async () => {
    const cardId = await call();
    await send({ type: 'RequestPolice', cardId, reason: 'Assault' });
    expect(await alerts()).toEqual(['policeCard']);
    await send({ type: 'DeliverPoliceCard', cardId, to: 'Desk 2' });
    await send({ type: 'RecordNotification', cardId, agency: 'Fire', contact: 'Operator 9' });
    expect(await alerts()).toEqual([]);
    expect(await card(cardId)).toMatchObject({
      police: { number: '1043-P', delivered: { to: 'Desk 2' } },
      notifications: [{ agency: 'Fire', contact: 'Operator 9', at: center.stack.clock.now() }],
    });
  });
});

describe('units', () => {
  it("U1: the matrix shows each on-duty unit's status and location", async () => {
    await call({}, { unitId: 'M1' });
    await radio('M2', 'offDuty');
    const { matrix } = await get('/board');
    expect(matrix).toHaveLength(15);
    expect(await row('M1')).toMatchObject({ status: 'dispatched', location: '12 Elm St' });
    expect(await row('M3')).toMatchObject({ status: 'available', location: 'Station 3' });
  });

  it('U2: roll call shows who has not answered, until all have', async () => {
    await send({ type: 'StartRollCall' });
    const { unanswered } = (await get('/board')).rollCall;
    expect(unanswered).toHaveLength(16);
    await center.stack.api.dispatcher.sendBatch(
      center.id,
      unanswered.slice(1).map((unitId) => ({ type: 'AnswerRollCall', unitId })),
    );
    expect((await get('/board')).rollCall).toEqual({ startedAt: center.stack.clock.now(), unanswered: ['M1'] });
    await send({ type: 'AnswerRollCall', unitId: 'M1' });
    expect((await get('/board')).rollCall.completedAt).toBe(center.stack.clock.now());
  });

  it('U3: the statuses, post moves and messages of a unit on no incident go in the radio log', async () => {
    await radio('M6', { status: 'enRoute', location: 'Post 9' }, 'outOfService');
    await send({ type: 'LogRadioMessage', unitId: 'M6', text: 'Flat tire' });
    expect((await get('/radio-log')).items).toMatchObject([
      { unitId: 'M6', status: 'enRoute', location: 'Post 9' },
      { status: 'outOfService' },
      { text: 'Flat tire' },
    ]);
  });
});

describe('what must hold', () => {
  it('a unit on scene elsewhere is not moved until the dispatcher chooses', async () => {
    const first = await call({}, { unitId: 'M4' });
    await radio('M4', 'onScene');
    const command = { id: 'choose', type: 'AssignUnit', cardId: await call({ location: '9 Oak Rd' }), unitId: 'M4' };
    const { status, choices } = await refusal(command);
    expect([status, (await row('M4')).cardId]).toEqual([409, first]);
    await send({ ...command, ...choices[0].with });
    expect((await row('M4')).cardId).toBe(command.cardId);
  });

  it('the same command sent nine times makes one note', async () => {
    const cardId = await call();
    const results = await Promise.all(
      Array.from({ length: 9 }, () => send({ id: 'note', type: 'AddNote', cardId, text: 'Once' })),
    );
    expect(new Set(results.map(({ seq }) => seq)).size).toBe(1);
    expect((await card(cardId)).notes).toHaveLength(1);
  });

  it('two people who edit different fields both keep their edits, and the same field is questioned', async () => {
    const cardId = await call();
    await Promise.all([
      send({ type: 'EditCard', cardId, fields: { age: 71 } }),
      send({ type: 'EditCard', cardId, fields: { hazard: 'Dog' } }, 'supervisor'),
    ]);
    expect((await card(cardId)).fields).toMatchObject({ age: 71, hazard: 'Dog' });
    expect((await refusal({ type: 'EditCard', cardId, fields: { age: 17 }, seen: { age: null } })).code).toBe(
      'edited-meanwhile',
    );
  });

  it('a correction, a merge and a void all keep the history', async () => {
    const cardId = await call({}, { unitId: 'M4' });
    const was = center.stack.clock.now();
    await radio('M4', 'enRoute');
    await send({ type: 'CorrectTime', cardId, unitId: 'M4', stage: 'dispatched', time: center.stack.clock.now() });
    const duplicate = await call();
    expect(await alerts()).toContain('duplicate');
    await send({ type: 'MergeCard', cardId: duplicate, intoCardId: cardId });
    await send({ type: 'VoidCard', cardId, reason: 'Test call', clearUnits: true });
    const { items } = await get(`/cards/${cardId}/history`);
    expect(items.map(({ type }) => type)).toEqual([
      'CardOpened',
      'UnitAssigned',
      'TimeRecorded',
      'TimeCorrected',
      'CardOpened',
      'CardMerged',
      'TimeRecorded',
      'CardVoided',
    ]);
    expect(items[3]).toMatchObject({ was, by: { id: 'dispatcher' }, v: 1 });
  });
});

describe('Coast Guard calls', () => {
  const emergency = {
    coastGuard: 'emergency',
    callerName: 'Lee Harbin',
    callerRank: 'BM2',
    callerUnit: 'Station North',
    callbackNumber: '555-0162',
    incidentArea: '3 nm off the inlet',
    specialConditions: 'Use the south ramp',
    rendezvous: 'Pier 4',
    rendezvousEta: '2026-03-14T09:30:00.000Z',
    otherResources: 'Harbor patrol',
  };

  it('G1: an alert stands until the supervisor is told, and what is relayed goes on the card', async () => {
    const cardId = await call(emergency);
    expect(await alerts()).toEqual(['coastGuard']);
    await send({ type: 'TellSupervisor', cardId, name: 'ECH10' });
    await send({ type: 'AddNote', cardId, text: 'ETA is 20 min', relayedTo: 'GENERAL' }, 'supervisor');
    expect(await alerts()).toEqual([]);
    expect((await card(cardId)).notes).toMatchObject([{ relayedTo: 'GENERAL' }]);
  });

  it('G2: an emergency is a normal call, with its conditions, rendezvous and other resources', async () => {
    expect(await card(await call(emergency))).toMatchObject({
      waiting: true,
      fields: emergency,
      coastGuardNextStep: { step: 'respond' },
    });
  });

  it('G3: a transfer records both facilities, the patient type and who began it', async () => {
    const fields = {
      coastGuard: 'transfer',
      fromFacility: 'Island Clinic',
      fromContact: '555-0170',
      toFacility: 'GENERAL',
      toContact: '555-0150',
      patientNeeds: 'Neonatal',
      missionBegunBy: 'otherAirService',
    };
    expect((await card(await call(fields))).fields).toMatchObject(fields);
  });

  it('G4: the next step of a transfer follows the procedure, and the rest go to the supervisor', async () => {
    const stable = { patientCondition: 'stable' };
    const facility = { ...stable, missionBegunBy: 'receivingFacility' };
    const air = { ...stable, missionBegunBy: 'regionalAirService' };
    const cases = [
      [{}, 'askCondition'],
      [{ ...air, patientCondition: 'needsEmergencyCare' }, 'respond'],
      [stable, 'askWhoBegan'],
      [air, 'askAirService'],
      [{ ...air, groundTransportArranged: true }, 'arranged'],
      [{ ...air, groundTransportArranged: false }, 'supervisor'],
      [facility, 'askFacility'],
      [{ ...facility, preferredProviderCanGo: false }, 'arrangeBackup'],
      [{ ...facility, preferredProviderCanGo: false, backupProvider: 'Shore Ambulance' }, 'arranged'],
      [{ ...stable, missionBegunBy: 'otherAirService' }, 'supervisor'],
    ];
    for (const [fields, step] of cases) {
      expect((await card(await call({ coastGuard: 'transfer', ...fields }))).coastGuardNextStep.step).toBe(step);
    }
  });

  it('G5: the incident history lists them, with the caller and rendezvous', async () => {
    await call();
    await call(emergency);
    expect((await get('/cards?coastGuard=true')).items).toMatchObject([{ fields: emergency }]);
  });
});
