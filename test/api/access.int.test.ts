import { SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ApiClient } from '../../client/api-client.ts';
import { allRoutes } from '../../functions/api/routes.ts';
import { ROLES } from '../../functions/domain/access/roles.ts';
import { rules } from '../../functions/domain/downtime/commands.ts';
import { readBlueprint } from '../../infra/embedded/blueprint.ts';
import { startTestStack } from '../support/stack.ts';

// Written out here, and not read from the code, so that a new or widened route fails until someone has thought about it.
const ROUTES = {
  public: 'getPage answerPage getSurvey answerSurvey openTestPageLink answerTestPage callHeartbeat callHeartbeatByGet',
  'crew dispatcher supervisor commander admin': 'getMe getOpenApi listDowntimes getDowntime',
  'crew dispatcher supervisor commander': 'sendCommand sendCommandBatch listRuns',
  'dispatcher supervisor commander admin':
    'getAgency getHeartbeat recordPrint listSheetChoices putSheetChoice getOnCall listShifts',
  'dispatcher supervisor commander':
    'readLog getCheckpoint getBoard getCommandPost getRadioLog listFlags listCards getCard getCardHistory getPaging',
  'supervisor commander admin':
    'getReadiness sendTestPage listTestPages getTestPage changeShift takeBackShiftChange importShifts',
  'supervisor commander': 'declareDowntime getReport exportReport getReview listOpenActions exportFile',
  'commander admin': 'restoreEntries listAudit',
  admin: 'putAgency createHeartbeat removeHeartbeat resendEmailConfirmation',
};

const COMMANDS = {
  'crew dispatcher supervisor commander': 'ConfirmEmr',
  'dispatcher supervisor commander': `OpenCard EditCard AddNote AssignUnit UnqueueCall CorrectTime CorrectReceivedTime
    EditResponse WithdrawAssignment CloseCard VoidCard MergeCard ReopenCard DismissDuplicate RequestPolice
    DeliverPoliceCard RecordNotification TellSupervisor RecordPaperCard SetUnitStatus LoadLineup LogRadioMessage
    CorrectRadioEntry StartRollCall AnswerRollCall LogLastRunNumber ConfirmBroadcast TickChecklistItem MoveUnits
    ClaimBackEntry MarkEnteredInCad UnmarkEnteredInCad CheckHandedCall TellCrew ChooseCall ResolveFlag
    RaiseMayday ClearMayday ReportMilestone CorrectMilestone DisregardUnit DivertTransport SwapUnits`,
  'supervisor commander': `JoinDeclaration StartDowntime RescheduleDowntime CallOffDowntime CancelDowntime ChangeScope
    RecordCause RestoreCad ReportCadFailedAgain CorrectOutageTime EndHybrid PlanResponse FillPosition VacatePosition
    NameTacChannel HandOverMatrix MarkReached PagePerson SendUpdate ResolveReply SetActionStatus`,
  commander: 'EditSurvey SendSurvey WaiveSurvey CloseSurvey WriteNeed DismissNeed AddAction EditAction ApprovePlan',
};

const byName = (table) =>
  Object.fromEntries(
    Object.entries(table).flatMap(([roles, names]) => names.split(/\s+/).map((name) => [name, roles])),
  );

let stack;
let downtimeId;

beforeAll(async () => {
  stack = await startTestStack({ schedule: false, clock: { frozen: true, start: '2026-03-14T07:00:00.000Z' } });
  downtimeId = await stack.declare();
  await stack.idle();
});
afterAll(() => stack.stop());

/** Bodies are invalid on purpose: a role that is let in gets as far as a 422, and changes nothing. */
async function statusOf(route, token) {
  const path = route.path
    .replace('/api/v1', '')
    .replace('{downtimeId}', downtimeId)
    .replace(/\{\w+\}/g, 'x');
  const response = await new ApiClient(stack.url, token).fetch(route.method, path, route.body ? [] : undefined);
  await response.arrayBuffer();
  return response.status;
}

const signedIn = allRoutes.filter(({ roles }) => roles !== 'public');

describe('every route', () => {
  it('lets in exactly the roles that it should', async () => {
    const seen = {};
    for (const route of allRoutes) {
      const admitted = [];
      for (const role of ['public', ...ROLES]) {
        const status = await statusOf(route, stack.tokens[role]);
        expect(status, `${route.operationId} as ${role}`).toBeLessThan(500);
        if (status !== 401 && status !== 403) admitted.push(role);
      }
      seen[route.operationId] = admitted.includes('public') ? 'public' : admitted.join(' ');
    }
    expect(seen).toEqual(byName(ROUTES));
  });

  it('turns away no token, an expired one and forged ones', async () => {
    const [header, payload, signature] = stack.tokens.crew.split('.');
    const claims = { ...JSON.parse(Buffer.from(payload, 'base64url').toString()), 'cognito:groups': ROLES };
    const tokens = [
      undefined,
      await stack.token({ username: 'late', roles: ROLES, expiresInSeconds: -1 }),
      [header, Buffer.from(JSON.stringify(claims)).toString('base64url'), signature].join('.'),
      await new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).sign(new Uint8Array(32)),
      new UnsecuredJWT(claims).encode(),
    ];
    for (const route of signedIn) {
      const statuses = await Promise.all(tokens.map((token) => statusOf(route, token)));
      expect(statuses, route.operationId).toEqual(tokens.map(() => 401));
    }
  });

  it('turns away a user in no group, or in groups that only look like roles', async () => {
    for (const roles of [[], ['not-admin', 'supervisors', 'admin,commander', '[admin]'], ['[admin]']]) {
      const token = await stack.token({ username: 'stranger', roles });
      for (const route of signedIn) expect(await statusOf(route, token), route.operationId).toBe(403);
    }
  });
});

describe('every command', () => {
  it.each([false, true])('is open to exactly the roles that it should be, with late: %s', async (late) => {
    const seen = Object.fromEntries([...rules.keys()].map((type) => [type, []]));
    const commands = [...rules.keys()].map((type) => ({ type, late, notAField: true }));
    for (const role of ROLES.filter((each) => each !== 'admin')) {
      const results = await stack.api[role].sendBatch(downtimeId, commands);
      for (const [index, { problem }] of results.entries())
        if (problem.status !== 403) seen[commands[index].type].push(role);
    }
    expect(Object.fromEntries(Object.entries(seen).map(([type, roles]) => [type, roles.join(' ')]))).toEqual(
      byName(COMMANDS),
    );
  });
});

describe('a crew', () => {
  it("sees only its own runs, and learns nothing of another's through a command", async () => {
    const { crew, dispatcher } = stack.api;
    const open = (id, unitId) =>
      dispatcher.send(downtimeId, { id, type: 'OpenCard', unitId, fields: { location: id } });
    await open('ours', 'M1');
    await open('theirs', 'M2');
    expect((await crew.list(`/downtimes/${downtimeId}/runs`)).map(({ location }) => location)).toEqual(['ours']);
    await expect(crew.get(`/downtimes/${downtimeId}/runs?unitId=M2`)).rejects.toThrow('only its own runs');
    for (const unitId of ['M1', 'M2']) {
      const confirming = crew.send(downtimeId, { type: 'ConfirmEmr', cardId: 'theirs', unitId, late: true });
      await expect(confirming).rejects.toThrow('only its own runs');
    }
  });
});

describe('a personal link', () => {
  const linkIn = (messages, path) =>
    messages.map(({ body }) => body.match(new RegExp(`/${path}/(\\w+)`))?.[1]).find(Boolean);
  const status = async (method, path, body) => (await stack.api.public.fetch(method, path, body)).status;

  it('serves one purpose and one downtime, is no sign-in, and expires', async () => {
    const { commander } = stack.api;
    const page = linkIn(stack.takeMessages(), 'a');
    await commander.sendBatch(downtimeId, [
      { type: 'RestoreCad' },
      { type: 'EndHybrid', reason: 'Test' },
      { type: 'SendSurvey' },
    ]);
    await stack.idle();
    const survey = linkIn(stack.takeMessages(), 's');
    expect([await status('GET', `/pages/${page}`), await status('GET', `/surveys/${survey}`)]).toEqual([200, 200]);
    for (const { method, path } of allRoutes.filter(({ roles }) => roles === 'public')) {
      const other = path.includes('/surveys/') ? page : survey;
      const body = path.includes('/surveys/') ? { answers: { notice: 3 } } : { answer: 'acknowledged' };
      const url = path.replace('/api/v1', '').replace(/\{\w+\}/, other);
      expect(await status(method, url, method === 'GET' ? undefined : body), path).toBe(404);
    }
    expect((await new ApiClient(stack.url, page).fetch('GET', '/me')).status).toBe(401);

    const next = await stack.declare();
    await stack.idle();
    const before = (await commander.get(`/downtimes/${next}`)).seq;
    await status('POST', `/pages/${page}/answer`, { answer: 'acknowledged' });
    expect((await commander.get(`/downtimes/${next}`)).seq).toBe(before);

    await commander.send(next, { type: 'CancelDowntime' });
    await commander.sendBatch(downtimeId, [{ type: 'CloseSurvey' }, { type: 'ApprovePlan' }]);
    await stack.clock.advance(200 * 86_400, { ticks: 0 });
    expect([await status('GET', `/pages/${page}`), await status('GET', `/surveys/${survey}`)]).toEqual([410, 410]);
  });

  it('cannot be guessed at speed, because every public route is throttled', async () => {
    const open = readBlueprint().routes.filter(({ authorized }) => !authorized);
    expect(open).toHaveLength(ROUTES.public.split(' ').length);
    for (const { key, throttle } of open) expect(throttle, key).toEqual({ rate: 20, burst: 200 });
    const guess = allRoutes.find(({ operationId }) => operationId === 'getPage');
    const statuses = [];
    while (!statuses.includes(429) && statuses.length < 1000)
      statuses.push(...(await Promise.all(Array.from({ length: 50 }, () => statusOf(guess)))));
    expect(new Set(statuses)).toEqual(new Set([404, 429]));
  });
});
