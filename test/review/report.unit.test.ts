import { describe, expect, it } from 'vitest';
import { summarize } from '../../functions/domain/declaration/summary.ts';
import { pageKey } from '../../functions/domain/paging/call-out.ts';
import { digestOf, earlierThan } from '../../functions/domain/report/comparison.ts';
import { percentilesOf } from '../../functions/domain/report/intervals.ts';
import { reportSchema } from '../../functions/domain/report/report.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { reportHtml } from '../../functions/files/report/document.tsx';
import { busyFloor } from '../support/busy-night.ts';
import { exampleAgency, Floor } from '../support/floor.ts';
import { advance, answer, floorInReview, NO_HISTORY, reportOn } from './support.ts';

const START = '2026-03-14T07:00:00.000Z';
const at = (seconds) => addSeconds(START, seconds);

/** A card's events. Its times are seconds after the declaration, and each response is `[unit, times]`. */
function card(cardId, received, fields, ...responses) {
  return [
    { type: 'CardOpened', cardId, runNumber: cardId, origin: 'paper', receivedAt: at(received), fields },
    ...responses.map(([unitId, times], index) => ({
      ...{ type: 'UnitAssigned', cardId, unitId, responseId: `${cardId}.${index}`, als: false, fields: {} },
      times: Object.fromEntries(Object.entries(times).map(([stage, seconds]) => [stage, at(seconds)])),
    })),
  ];
}

const findingIds = (floor) => reportOn(floor).findings.map(({ id }) => id);

describe('the figures', () => {
  const floor = new Floor();
  floor.pass(3000);
  floor.record([
    ...card(
      'a',
      0,
      { priority: '1' },
      ['M1', { dispatched: 90, onScene: 400 }],
      ['M2', { dispatched: 30, onScene: 500, transporting: 900 }],
    ),
    ...card('b', 100, { priority: '1' }, ['M3', { dispatched: 160, onScene: 700 }]),
    ...card('c', 200, { priority: '2' }, ['M4', { dispatched: 320 }]),
    ...card('d', 300, { priority: 'x' }, ['M5', { dispatched: 290, onScene: 600 }], ['M6', { dispatched: 310 }]),
    ...card('e', 400, {}),
    ...card('void', 500, {}, ['M7', { dispatched: 2000, transporting: 2100 }]),
    { type: 'CardVoided', cardId: 'void', reason: 'A slip' },
    ...card('twin', 190, {}, ['M8', { dispatched: 400, transporting: 2100 }]),
    { type: 'CardMerged', cardId: 'twin', intoCardId: 'c' },
  ]);
  const report = reportOn(floor);

  it('count neither void nor merged cards, though a merged card hands on its units', () => {
    expect(report).toMatchObject({
      incidents: 5,
      unitResponses: 7,
      transports: 2,
      cardsLeftOut: { void: 1, merged: 1 },
    });
  });

  it('time each card to its first unit, and say why the rest are left out', () => {
    // Dispatch: a 30, b 60, c 130 from its twin's earlier call. Scene: a 400, b 600, d 300.
    expect(report.callToDispatchSeconds).toEqual({
      count: 3,
      p50: 60,
      p90: 130,
      leftOut: { noUnit: 1, noTime: 0, negative: 1 },
    });
    expect(report.callToSceneSeconds).toEqual({
      count: 3,
      p50: 400,
      p90: 600,
      leftOut: { noUnit: 1, noTime: 1, negative: 0 },
    });
  });

  it("are given by priority, in the agency's order", () => {
    expect(report.priorities.map((row) => [row.label, row.incidents, row.callToDispatchSeconds.p90])).toEqual([
      ['1 · Life-threatening', 2, 60],
      ['2 · Emergency', 1, 130],
      ['X', 1, null],
      ['No priority', 1, null],
    ]);
  });

  it('are held against the targets, where exactly on time is within', () => {
    expect(report.targets).toMatchObject([
      { measure: 'callToDispatch', count: 3, within: 2, leftOut: 2, achievedPercent: 66.6, met: false },
      { measure: 'callToScene', priority: '1', count: 2, within: 1, leftOut: 0, met: false },
    ]);
    expect(report.findings[0].fact).toBe(
      'Call to dispatch was within 1 min for 66.6% of calls (2 of 3). The target is 90%.',
    );
  });

  it.each([
    [[], null, null],
    [[7], 7, 7],
    [[10, 1, 2, 3, 4, 5, 6, 7, 8, 9], 5, 9],
    [[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 100], 6, 10],
  ])('use the nearest rank of %j', (seconds, p50, p90) => {
    expect(percentilesOf(seconds)).toEqual({ count: seconds.length, p50, p90 });
  });
});

describe('the timeline', () => {
  it('has the phases, and the calls and fewest available units of each minute', () => {
    const floor = new Floor({}, { ...exampleAgency(), lineup: ['M1', 'M2', 'M3'].map((id) => ({ id })) });
    floor.pass(130);
    floor.send({ type: 'SetUnitStatus', unitId: 'M3', status: 'outOfService' });
    floor.record([
      ...card('a', 60, {}, ['M1', { dispatched: 70, available: 180 }]),
      ...card('overlapping', 119, {}, ['M1', { dispatched: 150, available: 170 }]),
      ...card('backward', 125, {}, ['M2', { dispatched: 200, available: 100 }]),
      ...card('carried', -500, {}),
    ]);
    floor.pass(110);
    floor.send({ type: 'LoadLineup', units: [{ id: 'M3' }, { id: 'M4' }] });
    floor.send({ type: 'RestoreCad' });
    floor.pass(30);
    const { timeline } = reportOn(floor);
    expect(timeline.stretches).toEqual([
      { phase: 'down', from: at(0), to: at(240) },
      { phase: 'hybrid', from: at(240), to: at(270) },
    ]);
    expect(timeline.bins.map(({ calls }) => calls)).toEqual([0, 2, 1, 0, 0]);
    expect(timeline.bins.map(({ fewestAvailable }) => fewestAvailable)).toEqual([3, 2, 1, 2, 3]);
    expect(timeline.leftOut).toEqual({ calls: 1, responses: 1 });
  });

  it('counts a lineup that was loaded before the first call from the start', () => {
    const floor = new Floor({}, { ...exampleAgency(), lineup: [] });
    floor.pass(90);
    floor.send({ type: 'LoadLineup', units: [{ id: 'M1' }, { id: 'M2' }] });
    floor.record(card('a', 100, {}));
    floor.pass(40);
    expect(reportOn(floor).timeline.bins.map(({ fewestAvailable }) => fewestAvailable)).toEqual([2, 2, 2]);
  });

  it('follows the calls when they were replayed from another year', () => {
    const floor = new Floor();
    floor.record([...card('a', -40_000_000, {}), ...card('b', -39_990_000, {})]);
    expect(reportOn(floor).timeline.bins.filter(({ calls }) => calls > 0)).toHaveLength(2);
  });
});

describe('getting the word out', () => {
  function announced(secondsEach) {
    const floor = new Floor();
    for (const { id } of floor.agency.channels) {
      floor.pass(secondsEach);
      floor.send({ type: 'ConfirmBroadcast', channelId: id });
    }
    floor.send({ type: 'StartRollCall' });
    for (const unitId of floor.state.units.keys()) {
      floor.pass(secondsEach);
      floor.send({ type: 'AnswerRollCall', unitId });
    }
    return floor;
  }

  it('times the broadcast and roll call', () => {
    const { broadcasts, rollCalls, findings } = reportOn(announced(45));
    expect(broadcasts).toMatchObject([{ kind: 'down', secondsToFirst: 45, secondsToAll: 180, missedChannels: [] }]);
    expect(rollCalls).toMatchObject([{ secondsToStart: 180, secondsToComplete: 720 }]);
    expect(findings).toEqual([]);
  });

  it('proposes a need when either is slow', () => {
    expect(findingIds(announced(75))).toEqual(['rollCall']);
    expect(findingIds(announced(76))).toEqual(['broadcast', 'rollCall']);
  });

  it('times each acknowledgment, and names the roles that nobody answered for', () => {
    const floor = announced(1);
    const page = (id, title) => [
      { type: 'TierCalled', outage: 0, branchId: id, title, when: 'always', tier: 0, personIds: [id] },
      { type: 'PersonPaged', outage: 0, person: { id, name: id, phone: '+17575550101' }, why: 'tree' },
    ];
    floor.record([{ type: 'CallOutOpened', outage: 0 }, ...page('silent', 'IT'), ...page('quick', 'Chief')]);
    floor.record([
      {
        type: 'MessageSent',
        key: pageKey({ outage: 0, id: 'quick' }, 1),
        channel: 'sms',
        kind: 'down',
        personId: 'quick',
        outage: 0,
        messageId: 'm',
      },
    ]);
    floor.pass(15);
    floor.record([
      { type: 'PageAnswered', outage: 0, personId: 'quick', answer: 'acknowledged', via: 'link', simulated: true },
    ]);
    const report = reportOn(floor);
    expect(report.callOuts[0].people).toMatchObject([
      { name: 'quick', seconds: 35, secondsFromPage: 15, simulated: true },
      { name: 'silent', seconds: null, outcome: 'noAnswer' },
    ]);
    expect(report.findings.map(({ fact }) => fact)).toEqual(['Nobody acknowledged the page for IT.']);
    expect(JSON.stringify(report)).not.toContain('555');
  });
});

describe('what went wrong', () => {
  it('covers a second failure, an override, the backlog, checklists, flags and the survey', () => {
    const floor = busyFloor();
    for (const type of ['RestoreCad', 'ReportCadFailedAgain', 'RestoreCad']) floor.send({ type });
    floor.send({ type: 'EndHybrid', reason: 'Shift change' });
    floor.send({ type: 'SendSurvey' });
    answer(floor, 'ems01', { notice: 3, role: 3, equipped: false });
    answer(floor, 'ems02', { notice: 3, role: 4, equipped: true });
    floor.send({ type: 'CloseSurvey' });
    expect(findingIds(floor).filter((id) => !id.startsWith('target'))).toEqual([
      ...['failedAgain', 'broadcast', 'rollCall', 'override', 'backlog', 'checklists', 'flags'],
      ...['score.notice', 'score.equipped', 'turnout'],
    ]);
  });

  it('lists the missed checklist items, but not those of crews or of an open review', () => {
    const floor = floorInReview();
    floor.send({ type: 'TickChecklistItem', checklistId: 'dispatcher', itemId: 'pads' });
    const { checklists } = reportOn(floor);
    expect(checklists).toMatchObject({ ticked: 1, leftOut: 6 });
    expect(checklists.lists.at(-1)).toMatchObject({ due: 3, missed: [expect.any(String), expect.any(String)] });
  });

  it("does not hold a drill's cards against it", () => {
    const floor = floorInReview({}, { drill: true });
    floor.record(card('a', 0, {}));
    expect(reportOn(floor).backlog.owed).toBe(1);
    expect(findingIds(floor)).not.toContain('backlog');
  });
});

describe('the comparison', () => {
  it('keeps drills apart, and leaves out later downtimes, false alarms and all but the latest eight', () => {
    const floor = floorInReview();
    const current = summarize(floor.state, floor.now);
    const other = (id, days, more = {}) => ({ ...current, id, outages: [{ downAt: at(days * 86_400) }], ...more });
    const all = [
      other('later', 1),
      other('false', -1, { phase: 'cancelled' }),
      other('drill', -2, { drill: true }),
      ...Array.from({ length: 9 }, (_, index) => other(`real${index}`, -3 - index)),
    ];
    const digests = new Map([['real0', digestOf(reportOn(busyFloor()))]]);
    const report = reportOn(floor, { ...NO_HISTORY, earlier: earlierThan(current, all), digests });
    const { real, drills, leftOut } = report.comparison;
    expect(real.map(({ downtimeId }) => downtimeId).join()).toBe('real0,real1,real2,real3,real4,real5,real6,real7');
    expect(real[0].figures.incidents).toBe(reportOn(busyFloor()).incidents);
    expect(drills).toMatchObject([{ downtimeId: 'drill', downSeconds: 600 }]);
    expect(leftOut).toEqual({ older: 1, neverDown: 1 });
    expect(reportHtml(report)).toContain('Not worked out yet');
  });
});

describe('aar.html', () => {
  const PHASES = {
    planned: () => new Floor({ kind: 'planned' }),
    calledOff: () => [new Floor({ kind: 'planned' }), { type: 'CallOffDowntime' }],
    down: () => new Floor(),
    cancelled: () => [new Floor(), { type: 'CancelDowntime' }],
    hybrid: () => [busyFloor(), { type: 'RestoreCad' }],
    review: () => floorInReview(),
  };

  it.each(Object.keys(PHASES))('is whole, and fits its schema, when the downtime is %s', (phase) => {
    const [floor, command] = [PHASES[phase]()].flat();
    if (command) floor.send(command);
    const report = reportOn(floor);
    expect(reportSchema.parse(JSON.parse(JSON.stringify(report))).phase).toBe(phase);
    expect(reportHtml(report)).not.toMatch(/NaN|undefined|null|Infinity|Invalid/);
  });

  it('holds no patient, caller or address details, even where a flag quotes them', () => {
    const floor = busyFloor();
    floor.send({
      type: 'EditCard',
      cardId: 'overdose',
      fields: { location: '9 Secret Lane' },
      seen: { location: 'Elsewhere' },
      late: true,
    });
    const report = reportOn(floor);
    const everything = JSON.stringify(report) + reportHtml(report);
    const details = floor.state.cards
      .values()
      .flatMap(({ fields }) => [
        fields.location,
        fields.callerName,
        fields.callbackNumber,
        fields.description,
        fields.hazard,
      ]);
    expect(floor.state.flags.values().at(-1).message).toContain('9 Secret Lane');
    expect(details.filter((detail) => detail && everything.includes(detail))).toEqual([]);
  });

  it('keeps what people typed as text, runs nothing and fetches nothing', () => {
    const typed = '=1+1 <i>x</i> </style><script>';
    const floor = floorInReview({}, { reason: typed, drill: true });
    floor.record(card(typed, 0, { priority: typed }));
    floor.send({ type: 'EditSurvey', recipientIds: ['ems01'], questions: [{ id: 'q', text: typed, kind: 'text' }] });
    floor.send({ type: 'SendSurvey' });
    answer(floor, 'ems01', { q: typed }, true);
    advance(floor);
    floor.send({ type: 'WriteNeed', issue: typed });
    floor.send({ type: 'AddAction', issue: typed, action: typed, owner: typed, dueDate: '2026-04-01' });
    const html = reportHtml(reportOn(floor));
    expect(html.split('=1+1 &lt;i>x&lt;/i>').length - 1).toBe(9);
    expect(html).not.toMatch(/<i>|<script|\s(src|href|style)=|url\(|@import/i);
    expect(html).toMatch(/<title>DRILL.*This was an exercise.*Simulated:/s);
  });

  it('stays small with 20,000 cards, 500 flags and every priority different', () => {
    const floor = new Floor();
    floor.pass(60 * 86_400);
    const cards = Array.from({ length: 20_000 }, (_, index) =>
      card(`r${index}`, index * 250, { priority: `p${index}` }, [
        `U${index % 200}`,
        { dispatched: index * 250 + 70, available: index * 250 + 900 },
      ]),
    );
    const flags = Array.from({ length: 500 }, (_, index) => ({
      type: 'FlagRaised',
      kind: 'overlap',
      message: 'Twice',
      cardId: `r${index}`,
    }));
    floor.record([...cards.flat(), ...flags]);
    floor.send({ type: 'RestoreCad' });
    const report = reportOn(floor);
    expect(report).toMatchObject({ incidents: 20_000, flags: { raised: 500, cards: 500 }, backlog: { owed: 20_000 } });
    expect(report.priorities.at(-1)).toMatchObject({ label: 'Other priorities', incidents: 19_994 });
    expect(reportHtml(report).length).toBeLessThan(50_000);
  });
});
