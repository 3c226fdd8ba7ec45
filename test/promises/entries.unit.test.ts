import { describe, expect, it } from 'vitest';
import { openFlags } from '../../functions/domain/flags/state.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { Desk } from './desk.ts';

const clashing = (desk) => openFlags(desk.state).flatMap(({ kind, cardId }) => (kind === 'numberClash' ? cardId : []));

describe('one run number names one call, or the clash is flagged', () => {
  it("when CAD's last number is corrected upward", () => {
    const desk = new Desk();
    for (const id of ['a', 'b', 'c']) desk.call(id);
    for (const lastRunNumber of ['1044', '1044']) desk.do('LogLastRunNumber', { lastRunNumber });
    expect([clashing(desk), desk.call('d').runNumber]).toEqual([['a', 'b'], '1046']);
  });

  it.each([
    ['JoinDeclaration', { kind: 'unplanned', lastRunNumber: '1050' }],
    ['StartDowntime', { lastRunNumber: '1050' }],
    ['OpenCard', { origin: 'carriedOver', fields: { cadNumber: '01050' } }],
  ])('when %s shows that CAD got further', (type, fields) => {
    const desk = new Desk();
    desk.call('a');
    desk.do(type, fields);
    expect([clashing(desk), desk.call('b').runNumber]).toEqual([['a'], '1051']);
  });

  it("and after CAD fails again, none is from CAD's series until its last number is known", () => {
    const desk = new Desk();
    desk.do('RestoreCad');
    desk.call('a');
    expect(clashing(desk)).toEqual(['a']);
    desk.do('ReportCadFailedAgain');
    desk.do('LogLastRunNumber', { lastRunNumber: '1045', ...desk.ago(15) });
    expect(desk.call('b').runNumber).toBe('DT1-001');
    desk.do('LogLastRunNumber', { lastRunNumber: '1070' });
    expect(desk.call('c').runNumber).toBe('1071');
  });

  it("when a card is entered in CAD under another card's number", () => {
    const desk = new Desk();
    for (const id of ['a', 'b', 'c', 'd']) desk.call(id);
    desk.do('RestoreCad');
    for (const [cardId, cadNumber] of Object.entries({ a: '1043', b: '1045', c: '2000', d: '2000' }))
      desk.do('MarkEnteredInCad', { cardId, cadNumber, anyway: true });
    expect(clashing(desk)).toEqual(['b', 'd']);
  });

  it('and a call is never turned away because its number is taken', () => {
    const desk = new Desk();
    desk.call('a');
    const call = { origin: 'carriedOver', fields: { cadNumber: '1043' } };
    const [choice] = desk.asks('OpenCard', call).choices;
    expect(desk.do('OpenCard', { ...call, ...choice.with })).toMatchObject({ runNumber: '1044', flagged: true });
  });
});

describe('"applied" means that it took effect', () => {
  it('so a used id is applied again only for the same command', () => {
    const desk = new Desk();
    const first = desk.call('a', { priority: '1' });
    const again = { id: 'a', fields: { priority: '1', location: 'a Pier Rd' }, late: true, at: desk.now };
    expect(desk.do('OpenCard', again)).toEqual(first);
    const other = { id: 'a', fields: { location: '9 Oak Rd' } };
    expect(desk.asks('OpenCard', other).code).toBe('id-reused');
    expect(desk.asks('RestoreCad', { id: 'a' }).code).toBe('id-reused');
    const fact = desk.do('OpenCard', { ...other, late: true });
    expect(fact).toMatchObject({ id: 'a', runNumber: '1044', flagged: true });
    expect(desk.do('OpenCard', { ...other, late: true })).toEqual(fact);
    expect(desk.waiting()).toEqual(['a', fact.cardId]);
  });

  it('but a lost card that several desks send again is one card', () => {
    const desk = new Desk();
    for (const note of ['From desk 1', 'From desk 2']) desk.call('a', {}, { runNumber: '1043', note, late: true });
    expect([desk.waiting(), desk.flags()]).toEqual([['a'], []]);
  });

  it('so CAD can fail and return again at once, whatever the dates', () => {
    const desk = new Desk();
    for (const type of ['RestoreCad', 'ReportCadFailedAgain', 'RestoreCad'])
      desk.do(type, { at: addSeconds(desk.now, 70) });
    desk.do('ReportCadFailedAgain');
    expect([desk.state.phase, desk.state.outages.length]).toEqual(['down', 3]);
  });

  it('so a failure that is timed before the restore is a question or a flag', () => {
    const desk = new Desk();
    desk.do('RestoreCad');
    const { at } = desk.ago(5);
    expect(desk.do('ReportCadFailedAgain', { at, late: true }).flagged).toBe(true);
    const [choice] = desk.asks('ReportCadFailedAgain', { at }).choices;
    desk.do('ReportCadFailedAgain', choice.with);
    expect(desk.state.phase).toBe('down');
  });

  it('so a second report of a failure can raise its scope', () => {
    const desk = new Desk();
    expect(desk.do('ReportCadFailedAgain').unchanged).toBe(true);
    desk.do('ReportCadFailedAgain', { scope: 'total' });
    expect(desk.state.downtime.scope).toBe('total');
  });

  it('so no detail of a repeated entry is dropped', () => {
    const desk = new Desk();
    desk.call('a');
    desk.assign('M4', 'a');
    desk.assign('M4', 'a', { fields: { responseCode: 3 } });
    desk.status('M4', 'onScene', { location: 'Rear gate' });
    for (const disposition of ['REFUSAL', 'NO PATIENT'])
      desk.do('CloseCard', { cardId: 'a', disposition, clearUnits: true });
    expect(desk.card('a')).toMatchObject({
      responses: [{ fields: { responseCode: 3 } }],
      notes: [{ text: 'M4: at Rear gate' }],
    });
    expect(desk.flags()).toEqual(['disagreement']);
  });
});
