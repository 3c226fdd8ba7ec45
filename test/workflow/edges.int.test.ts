import { readFileSync } from 'node:fs';
import { SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { wake } from '../../functions/adapters/executions.ts';
import { PHASES } from '../../functions/domain/lifecycle/state.ts';
import { MOST_STEPS } from '../../functions/domain/procedure/stage.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { DAY, START } from '../paging/scenario.ts';
import { people, smallAgency } from '../paging/small-agency.ts';
import { startTestStack } from '../support/stack.ts';
import { described, edge, edgesOf, matches, stagesIn, synthesizedStates } from './graph.ts';

const [chief, deputy] = people.slice(2, 4).map((person) => ({ ...person, email: undefined }));
const agency = smallAgency({
  people: [chief, deputy],
  tree: [{ id: 'command', title: 'Chief', tiers: [['chief']] }],
  paging: { textsPerSecond: 20 },
});

let stack;
let id;
const timedOut = new Set<string>();
const current = () => stack.executions().at(-1);
const position = () => (current().status === 'RUNNING' ? current().states.at(-1) : current().status);

beforeAll(async () => {
  stack = await startTestStack({ agency, schedule: false, clock: { frozen: true, start: START } });
  for (const [name, value] of Object.entries(stack.environment('task'))) vi.stubEnv(name, value);
});
afterAll(() => stack.stop());

// Clears the floor for the next declaration, without waking an execution.
afterEach(async () => {
  stack.faults.clear();
  stack.failExecutions();
  stack.faults.add({ service: 'states', kind: 'refuse' });
  await stack.api.commander.sendBatch(id, [CALL_OFF, BACK, NORMAL]);
  stack.faults.clear();
});

/** These all happen during one wait. */
const send =
  (...commands) =>
  async () => {
    const results = await stack.api.commander.sendBatch(id, commands);
    expect(results.flatMap(({ problem }) => problem ?? [])).toEqual([]);
  };
const declare = async () => {
  id = await stack.declare();
};
const plan = async () => {
  id = await stack.declare({ kind: 'planned', plannedStart: addSeconds(stack.clock.now(), 7 * DAY) });
};
const snsFails = () => stack.faults.add({ service: 'sns', kind: 'outage' });
const reply = () => stack.outbox.reply(chief.phone, 'yes');

/** The commands arrive after the Choice has led to the tone notice, and before its task has read the log. */
const duringToneNotice = (...commands) => [
  () => stack.faults.add({ service: 'dynamodb', kind: 'refuse', times: 1, when: () => position() === 'Tone notice' }),
  send(START_IT),
  send(...commands),
  () => stack.clock.advance(1),
];

const START_IT = { type: 'StartDowntime' };
const CALL_OFF = { type: 'CallOffDowntime' };
const CANCEL = { type: 'CancelDowntime' };
const REACHED = { type: 'MarkReached', personId: 'chief', via: 'phone' };
const BACK = { type: 'RestoreCad' };
const AGAIN = { type: 'ReportCadFailedAgain' };
const NORMAL = { type: 'EndHybrid', reason: 'The rest are off duty' };
const ASK = { type: 'EditSurvey', recipientIds: ['chief'] };
const SURVEY = { type: 'SendSurvey' };
const WAIVE = { type: 'WaiveSurvey', reason: 'It was brief' };
const APPROVE = { type: 'ApprovePlan' };

async function play(steps) {
  for (const step of steps) {
    await step();
    await stack.idle();
  }
}

const PAGED = 'Tone notice > Page the tree';
const REVIEW = 'Back to normal > Survey';
const TO_THE_END = 'Compile and send > Action follow-up > Closed > End';

describe('an execution follows the procedure', () => {
  it.each([
    ['Advance notice > Called off > End', [plan, send(CALL_OFF)]],
    [`Advance notice > ${PAGED} > All-clear > End`, [plan, send(START_IT), send(CANCEL)]],
    ['Advance notice > All-clear > End', [plan, send(START_IT, CANCEL)]],
    [`Advance notice > Hybrid time > ${PAGED}`, [plan, send(START_IT, BACK), send(AGAIN)]],
    [`Advance notice > ${REVIEW} > ${TO_THE_END}`, [plan, send(START_IT, BACK, NORMAL, WAIVE, APPROVE)]],
    ['Advance notice > Tone notice > Down > All-clear > End', [plan, send(START_IT, REACHED), send(CANCEL)]],
    ['Advance notice > Tone notice > Hybrid time', [plan, ...duringToneNotice(BACK)]],
    [`Advance notice > Tone notice > ${REVIEW}`, [plan, ...duringToneNotice(BACK, NORMAL)]],
    ['Advance notice > Tone notice > All-clear > End', [plan, ...duringToneNotice(CANCEL)]],
    [`${PAGED} > ${PAGED} > Hybrid time > ${REVIEW}`, [declare, send(BACK, AGAIN), send(BACK), send(NORMAL)]],
    [`${PAGED} > Down > ${PAGED} > ${REVIEW}`, [declare, send(REACHED), send(BACK, AGAIN), send(BACK, NORMAL)]],
    [`${PAGED} > Down > Page the tree`, [declare, send(REACHED), send({ type: 'PagePerson', personId: 'deputy' })]],
    [`${PAGED} > Down > Hybrid time`, [declare, send(REACHED), send(BACK)]],
    [
      `${PAGED} > Down > ${REVIEW} > Reminders > ${TO_THE_END}`,
      [declare, send(REACHED), send(BACK, NORMAL, ASK, SURVEY), send({ type: 'CloseSurvey' }), send(APPROVE)],
    ],
  ])('%s', async (path, steps) => {
    await play(steps);
    expect(stagesIn(current().states).join(' > ')).toBe(path);
    expect(position()).toMatch(path.endsWith('End') ? /^SUCCEEDED$/ : /^Wait/);
  });

  it('ends at once if there is nothing left to do', async () => {
    await play([plan, send(CALL_OFF), () => wake(id)]);
    expect([stagesIn(current().states), position()]).toEqual([['End'], 'SUCCEEDED']);
  });
});

/** Replaces the execution with one that has all but used up its steps. */
async function wearOut() {
  const { arn, input } = current();
  stack.failExecutions();
  const worn = JSON.stringify({ ...JSON.parse(input), steps: MOST_STEPS - 2 });
  const stateMachineArn = arn.replace(':execution:', ':stateMachine:').replace(/:[^:]+$/, '');
  await new SFNClient().send(new StartExecutionCommand({ stateMachineArn, input: worn }));
}

describe('each wait is woken, hands over, is resumed and times out', () => {
  const inReview = [declare, send(BACK, NORMAL)];
  it.each([
    ['Advance notice', DAY, [plan]],
    ['Page the tree', 180, [declare]],
    ['Down', DAY, [declare, send(REACHED)]],
    ['Hybrid time', DAY, [declare, send(BACK)]],
    ['Back to normal', 1, [declare, snsFails, send(BACK, NORMAL)]],
    ['Survey', 3600, inReview],
    ['Reminders', DAY, [...inReview, send(ASK, SURVEY)]],
    ['Compile and send', 1, [...inReview, snsFails, send(WAIVE)]],
    ['Action follow-up', DAY, [...inReview, send(WAIVE)]],
    ['Closed', 1, [...inReview, send(WAIVE, APPROVE), snsFails, reply]],
    ['All-clear', 1, [declare, snsFails, send(CANCEL)]],
    ['Called off', 1, [plan, snsFails, send(CALL_OFF)]],
  ])('%s', async (stage, seconds, steps) => {
    await play(steps);
    const wait = position();
    const round = [stage, `${stage}: what next?`, wait];
    await play([() => wake(id)]);
    expect(current().states.slice(-4)).toEqual([wait, ...round]);

    await play([wearOut]);
    const worn = stack.executions().at(-2);
    expect([stagesIn(worn.states), worn.status]).toEqual([[stage, 'Hand over to a new execution'], 'SUCCEEDED']);
    expect(current().states).toEqual(['Read the log', 'Where does it stand?', ...round]);

    const { length } = current().states;
    await stack.clock.advance(seconds + 1, { ticks: 0 });
    expect(current().states[length]).toBe(stage);
    timedOut.add(edge(wait, stage, 'States.Timeout'));
  });
});

describe('the definition', () => {
  const states = synthesizedStates();

  it('has no edge that no scenario above takes', () => {
    const taken = stack.executions().flatMap((run) => run.states.map((to, index) => edge(run.states[index - 1], to)));
    expect(edgesOf(states).filter((each) => !taken.includes(each) && !timedOut.has(each))).toEqual([]);
  });

  it('gives no facts two ways to go, so that no edge can stand in for another', () => {
    const both = [true, false];
    const values = {
      phase: PHASES,
      survey: ['draft', 'inviting', 'open', 'compiling', 'settled'],
      ...{ treeCalled: both, stillToReach: both, everyoneTold: both, finished: both, steps: [1, MOST_STEPS] },
    };
    const possible = Object.entries(values)
      .reduce((all, [name, each]) => all.flatMap((facts) => each.map((value) => ({ ...facts, [name]: value }))), [{}])
      .filter(({ finished, phase }) => !finished || ['closed', 'cancelled', 'calledOff'].includes(phase));
    const ways = (name, facts) => states[name].Choices.filter((rule) => matches(rule, facts)).length;
    for (const name of Object.keys(states).filter((each) => states[each].Type === 'Choice')) {
      expect(states[name].Default, name).toBeUndefined();
      expect(
        possible.find((facts) => ways(name, facts) > 1),
        name,
      ).toBeUndefined();
    }
    expect(possible.find((facts) => ways('Where does it stand?', facts) === 0)).toBeUndefined();
  });

  it('resumes only at the start', () => {
    expect(edgesOf(states).filter((each) => /-> (Where|Read)/.test(each))).toEqual([
      'Read the log -> Where does it stand?',
    ]);
  });

  it('is the one that the docs show', async () => {
    const file = '../../docs/state-machine.md';
    const page = readFileSync(new URL(file, import.meta.url), 'utf8');
    const generated = /(?<=<!-- Generated.*-->\n)[\s\S]*(?=<!-- End)/;
    expect(page).toMatch(generated);
    await expect(page.replace(generated, `${described(states)}\n`)).toMatchFileSnapshot(file);
  });
});
