import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { acknowledgedOutage, DAY, HOUR, MINUTE, outage } from '../paging/scenario.ts';
import { stagesIn } from './graph.ts';

const deployed = vi.hoisted(() => ({ change: (definition: object) => definition }));

vi.mock('../../infra/embedded/blueprint.ts', async (original) => {
  const { readBlueprint } = await original();
  return {
    readBlueprint() {
      const { stateMachine, ...rest } = readBlueprint();
      const definition = JSON.stringify(deployed.change(JSON.parse(stateMachine.definition)));
      return { ...rest, stateMachine: { ...stateMachine, definition } };
    },
  };
});

const TOLD = ['tech', 'chief', 'floor'];

describe("today's functions, under another definition", () => {
  // The fixture names the task function by its logical id, so this also fails if that changes.
  it('take an execution of release 1.0 to its end', async () => {
    deployed.change = () =>
      JSON.parse(readFileSync(new URL('../fixtures/state-machine-1.0.json', import.meta.url), 'utf8'));
    const play = await outage();
    await play.presses('tech');
    await play.pass(4 * MINUTE, 0);
    await play.expectMessages({ down: ['chief'] });
    await play.presses('chief');
    expect(play.position()).toBe('Wait for CAD');
    await play.send({ type: 'RestoreCad' });
    await play.expectMessages({ restored: TOLD });
    await play.send({ type: 'EditSurvey', recipientIds: ['floor'] });
    await play.send({ type: 'EndHybrid', reason: 'M1 is off duty' });
    await play.expectMessages({ normal: TOLD });
    await play.pass(HOUR + MINUTE, 0);
    await play.expectMessages({ survey: ['floor'] });
    await play.pass(7 * DAY, 0);
    await play.expectMessages({ reminder: ['floor', 'floor'], results: ['chief'] });
    await play.send({ type: 'ApprovePlan' });

    const [{ status, states }, ...others] = play.stack.executions();
    expect([await play.phase(), status, others]).toEqual(['closed', 'SUCCEEDED', []]);
    expect(stagesIn(states)).toEqual([
      ...['Tone notice', 'Page the tree', 'Down', 'Hybrid time', 'Back to normal', 'Survey', 'Reminders'],
      ...['Compile and send', 'Action follow-up', 'End, or hand over to a new execution', 'Done'],
    ]);
  });

  it('fail the execution on a transition that has no edge, and the schedule recovers', async () => {
    deployed.change = (definition) => {
      const choice = definition.States['Down: what next?'];
      choice.Choices = choice.Choices.filter(({ Next }) => Next !== 'Hybrid time');
      return definition;
    };
    const play = await acknowledgedOutage();
    await play.send({ type: 'RestoreCad' });
    await play.expectMessages({});
    expect(play.stack.executions()).toMatchObject([{ status: 'FAILED', error: 'States.NoChoiceMatched' }]);
    await play.pass(MINUTE);
    await play.expectMessages({ restored: TOLD });
    expect([play.position(), play.metric('ExecutionsRestarted')]).toEqual(['Wait for every unit', 1]);
  });
});
