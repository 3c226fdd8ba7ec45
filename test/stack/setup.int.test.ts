import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { deleteItem, numbered } from '../../functions/adapters/table.ts';
import { packagePath } from '../../infra/paths.ts';
import { deniedCalls } from '../support/policies.ts';
import { startTestStack } from '../support/stack.ts';

const ROLE = 'arn:aws:iam::000000000000:role/delivery-status';
const file = JSON.parse(readFileSync(packagePath('examples/larch-county.json'), 'utf8'));

describe('the setup resource', () => {
  let stack;
  const run = (RequestType, agency?, DeliveryStatusRoleArn = ROLE) => {
    const AgencyBase64 = agency && Buffer.from(JSON.stringify(agency)).toString('base64');
    return stack.invoke('setup', { RequestType, ResourceProperties: { AgencyBase64, DeliveryStatusRoleArn } });
  };
  const settingsMade = () =>
    stack.calls.filter(({ action }) => action === 'sns:SetSMSAttributes').map(({ input }) => input.attributes);
  const agencyName = async () => (await stack.api.admin.get('/me')).agency?.name;

  beforeAll(async () => {
    stack = await startTestStack({ clock: { frozen: true }, schedule: false });
    // A new deployment's table is empty, but the embedded stack has seeded its own.
    for (const [name, value] of Object.entries(stack.environment('setup'))) vi.stubEnv(name, value);
    await deleteItem({ pk: 'AGENCY', sk: numbered(1) });
    stack.calls.length = 0;
  });
  afterAll(() => stack?.stop());

  it('switches on the delivery log of every text, and seeds nothing when it has no file', async () => {
    await run('Create');
    expect(settingsMade()).toEqual([{ DeliveryStatusIAMRole: ROLE, DeliveryStatusSuccessSamplingRate: '100' }]);
    expect(await agencyName()).toBeUndefined();
  });

  it('leaves a stack whose schedule runs cleanly until an admin loads an agency', async () => {
    for (const bundle of ['tick', 'readiness']) await stack.invoke(bundle, {});
    expect(stack.logs.filter(({ line }) => line.includes('ERROR'))).toEqual([]);
  });

  it('refuses a bad agency file, and names the field', async () => {
    await expect(run('Update', { ...file, zone: 'Eastern' })).rejects.toThrow(/zone: must be an IANA time zone/);
    expect(await agencyName()).toBeUndefined();
  });

  it('seeds an empty table with the text of the file as written', async () => {
    await run('Update', { ...file, name: 'Côte-Nord {{resolve:ssm:x}} 🚑' });
    expect(await agencyName()).toBe('Côte-Nord {{resolve:ssm:x}} 🚑');
  });

  it('never overwrites an agency, and keeps its id so that CloudFormation sends no Delete', async () => {
    expect(await run('Update', file)).toEqual({ PhysicalResourceId: 'caddown-setup' });
    expect(await agencyName()).toMatch(/^Côte-Nord/);
  });

  it('waits for a new role to become usable', async () => {
    const fault = stack.faults.add({ service: 'sns', kind: 'refuse', times: 2 });
    const before = settingsMade().length;
    await Promise.all([run('Update'), stack.idle()]);
    expect([fault.struck, settingsMade().length - before]).toEqual([2, 3]);
  });

  it("on removal, leaves someone else's delivery role alone and clears its own", async () => {
    await run('Delete', file, `${ROLE}-that-was-replaced`);
    expect(settingsMade().at(-1).DeliveryStatusIAMRole).toBe(ROLE);
    await run('Delete', file);
    expect(settingsMade().at(-1)).toEqual({ DeliveryStatusIAMRole: '' });
    expect(await agencyName()).toMatch(/^Côte-Nord/);
  });

  it('does not hold up the removal of the stack when SNS refuses', async () => {
    stack.faults.add({ service: 'sns', kind: 'refuse', times: 1 });
    expect(await run('Delete')).toEqual({ PhysicalResourceId: 'caddown-setup' });
  });

  it('does not fail the deploy when delivery logs cannot be switched on, and readiness says why', async () => {
    const fault = stack.faults.add({ service: 'sns', kind: 'refuse' });
    const [answer] = await Promise.all([run('Create'), stack.idle()]);
    fault.end();
    expect(answer).toEqual({ PhysicalResourceId: 'caddown-setup' });
    expect((await stack.api.admin.get('/readiness')).checks.find(({ id }) => id === 'deliveryLogs')).toMatchObject({
      status: 'warn',
      summary: expect.stringContaining('The deploy could not switch on delivery logs (InvalidParameterException)'),
      action: expect.stringContaining(ROLE),
    });
  });

  it('does all this within its policy', () => {
    expect(deniedCalls(stack.calls)).toEqual([]);
  });
});
