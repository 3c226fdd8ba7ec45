import { describe, expect, it } from 'vitest';
import { runDrill } from '../../cli/drill/drill.ts';
import { BUNDLES } from '../../infra/bundles.ts';
import { arnOf } from '../../infra/embedded/intrinsics.ts';
import { exampleAgency } from '../support/floor.ts';
import { deniedCalls, isAllowed, statementsOf } from '../support/policies.ts';

// Every other integration test is checked against the policies too, when it stops its stack.
describe('a drill', () => {
  it("makes no AWS call that its function's synthesized policy would refuse", async () => {
    const { stack } = await runDrill({ agency: exampleAgency(), files: true, stack: { record: true } });
    expect(deniedCalls(stack.calls)).toEqual([]);
    expect([...new Set(stack.calls.map((call) => `${call.function} ${call.action}`))]).toEqual(
      expect.arrayContaining([
        'dispatch dynamodb:PutItem',
        'dispatch states:StartExecution',
        'task sns:Publish',
        'links states:SendTaskSuccess',
        'replies dynamodb:PutItem',
        'records dynamodb:Query',
        'tick dynamodb:Query',
        'readiness sns:Subscribe',
      ]),
    );
  });
});

describe('the policies', () => {
  const bundles = Object.keys(BUNDLES);
  const table = arnOf('dynamodb', 'table/caddown');
  const whoMay = (action, resource, key?) =>
    bundles.filter((bundle) => isAllowed({ function: bundle, action, resource, leadingKeys: key && [key] }));

  it.each([
    ['dynamodb:DeleteItem', 'LOG#2026-1', []],
    ['dynamodb:UpdateItem', 'LOG#2026-1', []],
    ['dynamodb:DeleteItem', 'AUDIT', []],
    ['dynamodb:Scan', undefined, []],
    ['dynamodb:PutItem', 'AGENCY', ['admin', 'setup']],
    ['dynamodb:PutItem', 'DOWNTIMES', ['dispatch', 'records']],
    ['dynamodb:PutItem', 'LINK#abc', ['admin', 'task', 'readiness']],
    ['dynamodb:Query', 'BALLOTS#2026-1', ['links', 'task']],
  ])('give %s on %s to %j alone', (action, key, allowed) => {
    expect(whoMay(action, table, key)).toEqual(allowed);
  });

  it('let only the senders text or mail, and nobody publish to a topic that is not a person', () => {
    expect(whoMay('sns:Publish', '*')).toEqual(['admin', 'task', 'replies', 'readiness']);
    expect(whoMay('sns:Publish', arnOf('sns', 'Caddown-person-dana'))).toEqual(['admin', 'task', 'readiness']);
    expect(whoMay('sns:Publish', arnOf('sns', 'payroll'))).toEqual([]);
  });

  it("let only those that page make calls, and only from the stack's own number", () => {
    const from = (resource) => whoMay('sms-voice:SendVoiceMessage', arnOf('sms-voice', resource));
    expect(from('phone-number/embedded')).toEqual(['admin', 'task', 'readiness']);
    expect(from('configuration-set/Caddown-calls')).toEqual(['admin', 'task', 'readiness']);
    expect(from('phone-number/payroll')).toEqual([]);
    expect(whoMay('dynamodb:PutItem', table, 'CALLS')).toEqual(['admin', 'task', 'readiness']);
  });

  it("reach no other table or state machine, and change the account's SMS settings only on deploy", () => {
    expect(whoMay('dynamodb:GetItem', arnOf('dynamodb', 'table/payroll'), 'AGENCY')).toEqual([]);
    expect(whoMay('states:StartExecution', arnOf('states', 'stateMachine:payroll'))).toEqual([]);
    expect(whoMay('sns:SetSMSAttributes', '*')).toEqual(['setup']);
  });

  it('name each action in full', () => {
    const actions = bundles.flatMap(statementsOf).flatMap(({ Action }) => Action);
    expect(actions.filter((action) => action.includes('*'))).toEqual([]);
  });
});
