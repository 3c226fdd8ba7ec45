import { describe, expect, it } from 'vitest';
import { withSeen } from '../../functions/domain/dispatch/seen.ts';
import { Desk, withM4 } from './desk.ts';

const bothWays = [
  ['a', 'b'],
  ['b', 'a'],
];

describe('a call that needs a unit and has none is waiting', () => {
  const endings = {
    'has been dealt with': (desk) => ['onScene', 'available'].map((each) => desk.status('M4', each)),
    'is closed': (desk) => {
      desk.status('M4', 'onScene');
      desk.do('CloseCard', { cardId: 'a', disposition: 'REFUSAL', clearUnits: true });
    },
    'was canceled': (desk) => desk.do('CloseCard', { cardId: 'a', disposition: 'CANCELLED', clearUnits: true }),
    'had its unit canceled': (desk) => desk.status('M4', 'available', { disposition: 'CANCELLED' }),
    'is at the hospital': (desk) => ['transporting', 'atHospital'].map((each) => desk.status('M4', each)),
  };
  describe.each(bothWays)('when %s is merged into %s', (cardId, intoCardId) => {
    it.each(Object.keys(endings))('and the first call %s', (ending) => {
      const desk = withM4();
      endings[ending](desk);
      desk.call('b');
      desk.do('MergeCard', { cardId, intoCardId });
      expect(desk.waiting()).toEqual([intoCardId]);
      desk.assign('M5', intoCardId);
      expect(desk.waiting()).toEqual([]);
      desk.status('M5', 'available');
      expect(desk.waiting()).toEqual([intoCardId]);
      desk.assign('M6', intoCardId);
      for (const each of ['onScene', 'available']) desk.status('M6', each);
      expect(desk.waiting()).toEqual([]);
    });

    it('but not when a unit is on its way to the first', () => {
      const desk = withM4(['enRoute']);
      desk.call('b');
      desk.do('MergeCard', { cardId, intoCardId });
      for (const each of ['onScene', 'available']) {
        desk.status('M4', each);
        expect(desk.waiting()).toEqual([]);
      }
    });
  });

  it.each([
    ['CloseCard', { disposition: 'DUPLICATE' }],
    ['VoidCard', { reason: 'Duplicate' }],
    ['EditCard', { fields: { disposition: 'CANCELLED' } }],
    ['MarkEnteredInCad', { anyway: true }],
  ])('although a late %s names either card of a merge', (type, fields) => {
    for (const cardId of ['a', 'b']) {
      const desk = new Desk();
      for (const id of ['a', 'b']) desk.call(id);
      desk.do('MergeCard', { cardId: 'b', intoCardId: 'a' });
      desk.do(type, { cardId, ...fields, ...desk.ago(5) });
      expect([desk.waiting(), desk.flags()]).toEqual([['a'], ['notApplied']]);
    }
  });

  it('when its dispatch arrives after the unit broke down', () => {
    const desk = new Desk();
    desk.call('a');
    desk.status('M4', 'outOfService');
    desk.assign('M4', 'a', desk.ago(5));
    expect([desk.waiting(), desk.row('M4').status, desk.flags()]).toEqual([['a'], 'outOfService', ['outOfOrder']]);
  });

  it('when a unit on two calls breaks down', () => {
    const desk = withM4();
    desk.call('b');
    desk.assign('M4', 'b', { late: true });
    desk.status('M4', 'outOfService');
    expect(desk.waiting()).toEqual(['a', 'b']);
  });

  it('when the medic is diverted and the engine clears with no disposition', () => {
    const desk = withM4(['enRoute']);
    desk.assign('E3', 'a');
    desk.status('E3', 'onScene');
    desk.call('b');
    desk.assign('M4', 'b', { whenBusy: 'divert' });
    expect(desk.alerts('crewChange')).toEqual([
      'Tell E3 on run 1043: M4 left the call, and nobody has been sent instead.',
    ]);
    desk.status('E3', 'available');
    expect(desk.waiting()).toEqual(['a']);
  });

  it('when it is reopened after its unit was canceled', () => {
    const desk = withM4();
    desk.status('M4', 'available', { disposition: 'CANCELLED' });
    desk.do('CloseCard', { cardId: 'a' });
    desk.do('ReopenCard', { cardId: 'a' });
    expect(desk.waiting()).toEqual(['a']);
  });

  it('and one dispatch that two desks entered does not bring a finished call back', () => {
    const desk = withM4(['onScene']);
    desk.do('CloseCard', { cardId: 'a', disposition: 'REFUSAL', clearUnits: true });
    expect(desk.assign('M4', 'a', desk.ago(25)).unchanged).toBe(true);
    expect([desk.card('a').status, desk.row('M4').free]).toEqual(['closed', true]);
  });
});

describe('nothing lowers urgency or removes a hazard by accident', () => {
  it.each(bothWays)('when %s is merged into %s', (cardId, intoCardId) => {
    const desk = new Desk();
    desk.call('a', { priority: '3', description: 'Fell', callbackNumber: '555-0101', breathing: 'yes' });
    desk.call('b', { priority: '1', description: 'Turning blue', callbackNumber: '555-0102', breathing: 'no' });
    desk.do('MergeCard', { cardId, intoCardId });
    const { fields, notes } = desk.card(intoCardId);
    expect(fields).toMatchObject({ priority: '1', breathing: 'no' });
    for (const words of ['Fell', 'Turning blue', '555-0101', '555-0102'])
      expect(JSON.stringify([fields, notes])).toContain(words);
  });

  describe.each([true, false])('between two offline desks (saying what they saw: %s)', (says) => {
    function settle(start, edits, order) {
      const desk = new Desk();
      desk.call('a', start);
      desk.pass(60);
      const commands = edits.map((fields, index) => {
        const command = { type: 'EditCard', cardId: 'a', fields, ...desk.ago(40 - index * 10) };
        return says ? withSeen(desk.state, command) : command;
      });
      for (const index of order) desk.send(commands[index]);
      return desk;
    }

    it.each([[[0, 1]], [[1, 0]]])('in the order %j', (order) => {
      const hazards = settle({}, [{ hazard: 'gun in house' }, { hazard: 'dog' }], order);
      expect(hazards.card('a').fields.hazard.split(' / ').sort()).toEqual(['dog', 'gun in house']);
      const removal = settle({ hazard: 'dog' }, [{ hazard: 'dog / gun' }, { hazard: null }], order);
      expect(removal.card('a').fields.hazard).toContain('gun');
      const priorities = settle({ priority: '2' }, [{ priority: '1' }, { priority: '3' }], order);
      expect([priorities.card('a').fields.priority, priorities.flags()]).toEqual(['1', ['disagreement']]);
    });
  });

  it('but someone who saw them may, even offline', () => {
    const desk = new Desk();
    desk.call('a');
    desk.edit('a', { hazard: 'dog', priority: '1' });
    desk.edit('a', { hazard: null, priority: '3' }, { seen: { hazard: 'dog', priority: '1' }, late: true });
    const { hazard, priority } = desk.card('a').fields;
    expect([hazard, priority, desk.flags()]).toEqual([undefined, '3', []]);
  });

  it('when a card is edited under the id of its duplicate', () => {
    const desk = new Desk();
    desk.call('a', { priority: '1', hazard: 'gun' });
    desk.call('b', { priority: '2' });
    desk.do('MergeCard', { cardId: 'b', intoCardId: 'a' });
    desk.edit('b', { hazard: 'dog' });
    expect(desk.card('a').fields.hazard).toBe('gun / dog');
    expect(desk.asks('EditCard', { cardId: 'b', fields: { priority: '3' } }).code).toBe('edited-meanwhile');
  });
});

describe('a change that a crew must hear is an alert until it is told', () => {
  it.each([
    [{ hazard: 'gun in house' }, 'HAZARD: gun in house'],
    [{ priority: '3' }, 'priority 3 (was 1)'],
    [{ location: '9 Oak Rd' }, 'address 9 Oak Rd (was a Pier Rd)'],
    [{ breathing: 'no' }, 'patient is not breathing'],
    [{ disposition: 'CANCELLED' }, 'call ended as CANCELLED'],
  ])('%j', (fields, news) => {
    const desk = withM4(['enRoute'], { priority: '1' });
    desk.assign('E3', 'a');
    desk.edit('a', fields);
    desk.assign('M5', 'a');
    desk.status('M4', 'enRoute');
    expect(desk.alerts('crewChange')).toEqual(['M4', 'E3'].map((unit) => `Tell ${unit} on run 1043: ${news}.`));
    desk.do('TellCrew', { cardId: 'a', unitId: 'M4' });
    expect(desk.alerts('crewChange')).toEqual([`Tell E3 on run 1043: ${news}.`]);
  });

  it('and no other change is, nor one that was taken back', () => {
    const desk = withM4([], { priority: '1' });
    desk.edit('a', { callerName: 'Pat', callType: 'Fall', breathing: 'yes', priority: '2' });
    desk.edit('a', { priority: '1' });
    expect(desk.alerts('crewChange')).toEqual([]);
  });

  it('whether it came from the plan, a merge or a paper card', () => {
    const desk = withM4([], { priority: '2' });
    desk.do('PlanResponse', { cardId: 'a', fields: { emsResponse: 'BLS only' } });
    desk.call('b', { priority: '1' });
    desk.do('MergeCard', { cardId: 'b', intoCardId: 'a' });
    desk.do('RecordPaperCard', { runNumber: '1043', fields: { hazard: 'dog' } });
    expect(desk.alerts('crewChange')).toEqual([
      'Tell M4 on run 1043: HAZARD: dog; priority 1 (was 2); EMS response BLS only.',
    ]);
  });

  it('when a merge shows the call to be of a more urgent type', () => {
    const desk = withM4([], { priority: '3', callType: 'Fall' });
    desk.call('b', { priority: '1', callType: 'Cardiac arrest' });
    desk.call('c', { priority: '2', callType: 'Sick person' });
    for (const cardId of ['b', 'c']) desk.do('MergeCard', { cardId, intoCardId: 'a' });
    expect(desk.alerts('crewChange')).toEqual([
      'Tell M4 on run 1043: priority 1 (was 3); call type Cardiac arrest (was Fall).',
    ]);
    expect(desk.state.cards.get('a').notes[0].text).toContain('Before the merge, run 1043 had call type: Fall');
  });

  it('when an offline desk sent the unit, or told it, without having seen the change', () => {
    const desk = new Desk();
    desk.call('a');
    const [assign, tell] = ['AssignUnit', 'TellCrew'].map((type) =>
      withSeen(desk.state, { type, cardId: 'a', unitId: 'M4', late: true }),
    );
    desk.edit('a', { hazard: 'gun' });
    for (const command of [assign, tell]) desk.send(command);
    desk.do('TellCrew', { cardId: 'a', ...desk.ago(5) });
    expect(desk.alerts('crewChange')).toEqual(['Tell M4 on run 1043: HAZARD: gun.']);
  });

  it('when the call is canceled under a unit on its way', () => {
    const desk = withM4(['enRoute']);
    desk.do('CloseCard', { cardId: 'a', disposition: 'CANCELLED', clearUnits: true });
    expect(desk.alerts('crewChange')).toEqual(['Tell M4 on run 1043: the call is canceled.']);
    desk.do('TellCrew', { cardId: 'a', unitId: 'M4' });
    expect(desk.alerts('crewChange')).toEqual([]);
  });
});

describe("the supervisor's plan", () => {
  it.each([
    [{ emsResponse: 'BLS only' }, ['M4']],
    [{ emsResponse: 'Downgrade from ALS to BLS' }, ['M4']],
    [{ emsResponse: 'ALS' }, ['A11']],
    [{ emsResponse: 'Hold' }, ['M4', 'A11']],
    [{ emsResponse: 'Send Medic 4' }, ['A11']],
    [{ emsResponse: 'No lights', fireResponse: 'None' }, ['E3']],
    [{ emsResponse: 'Code 2' }, []],
  ])('%j is asked about for %j', (fields, asked) => {
    const desk = new Desk();
    desk.call('a');
    desk.do('PlanResponse', { cardId: 'a', fields });
    expect(['M4', 'A11', 'E3'].filter((unitId) => desk.asks('AssignUnit', { cardId: 'a', unitId }))).toEqual(asked);
  });

  it('is asked about when a call is taken out of its turn, but never for a more urgent one or a fact', () => {
    const desk = new Desk();
    for (const [id, priority] of Object.entries({ a: '2', b: '2', c: '1' })) desk.call(id, { priority });
    desk.do('PlanResponse', { cardId: 'b', fields: { rank: 1 } });
    expect(desk.asks('AssignUnit', { cardId: 'a', unitId: 'M4' }).detail).toBe(
      'The supervisor ranked run 1044 ahead of run 1043, and it is still waiting.',
    );
    desk.assign('M4', 'c');
    desk.assign('M5', 'a', { late: true });
    expect(desk.waiting()).toEqual(['b']);
  });
});

describe('a sheet', () => {
  it('adds its hazard and its higher priority to the card, and lowers nothing', () => {
    const desk = withM4([], { priority: '2', hazard: 'dog' });
    for (const fields of [
      { priority: '1', hazard: 'gun' },
      { priority: '3', hazard: 'Dog' },
    ])
      desk.do('RecordPaperCard', { runNumber: '1043', fields });
    expect(desk.card('a').fields).toMatchObject({ priority: '1', hazard: 'dog / gun' });
  });

  it('does not close a call that is waiting again', () => {
    const desk = new Desk();
    const sheet = { runNumber: '1040', origin: 'carriedOver', responses: [{ unitId: 'M4' }] };
    const { cardId } = desk.do('RecordPaperCard', sheet);
    desk.status('M4', 'outOfService');
    desk.do('RecordPaperCard', { ...sheet, notes: ['Second floor'] });
    expect(desk.waiting()).toEqual([cardId]);
  });

  it.each(['paper', 'carriedOver'])('does not hide a waiting call inside another with its number (%s)', (origin) => {
    const desk = withM4();
    const sheet = { runNumber: '1043', origin, fields: { location: '9 Oak Ave' } };
    const { cardId, runNumber } = desk.do('RecordPaperCard', sheet);
    desk.do('RecordPaperCard', { ...sheet, notes: ['Second floor'] });
    expect([runNumber, desk.waiting(), desk.flags()[0]]).toEqual(['1044', [cardId], 'numberClash']);
    expect(desk.card(cardId).notes.at(-1).text).toBe('Second floor');
  });
});
