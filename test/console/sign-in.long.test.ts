import { afterAll, beforeAll, expect, it } from 'vitest';
import { axeFaults, describeInBrowser, openPage } from '../support/browser.ts';
import { startTestStack } from '../support/stack.ts';
import { eventually, field, storedText, takeCall } from './actions.ts';
import { startMockCognito } from './mock-cognito.ts';

describeInBrowser('signing in', () => {
  let stack;
  let cognito;
  let id;
  const places = async () =>
    (await (await stack.as('checker', 'dispatcher')).list(`/downtimes/${id}/cards`)).map(
      ({ fields }) => fields.location,
    );

  beforeAll(async () => {
    stack = await startTestStack();
    cognito = await startMockCognito(stack);
    id = await stack.declare();
  });
  afterAll(async () => {
    cognito?.stop();
    await stack?.stop();
  });

  it('lands each role on its own screen', async () => {
    const homes = {
      crew: 'runs',
      dispatcher: 'dispatch',
      supervisor: 'supervisor',
      commander: 'downtimes',
      admin: 'admin',
    };
    for (const [role, home] of Object.entries(homes)) {
      const page = await openPage(stack.signIn[role], { serviceWorkers: 'block' });
      await page.waitForURL(`**/${home}**`);
      expect(await page.locator('h1').innerText()).not.toMatch(/No such page|could not be shown/);
      await page.context().close();
    }
  });

  it('says what to do with a link that is no good', async () => {
    const token = await stack.token({ username: 'late', roles: ['dispatcher'], expiresInSeconds: -60 });
    const page = await openPage(`${stack.url}/#token=${token}`);
    await page.getByText('That sign-in has expired').waitFor();
    await page.getByText('Sign in with your link').waitFor();
    await page.context().close();
  });

  it('loads nothing that needs a sign-in on a public page', async () => {
    const page = await openPage(`${cognito.url}/a/not-a-token`);
    await page.locator('h1').waitFor();
    const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    expect(loaded.filter((name) => /config\.json|\/me$|signed-in|cognito|sw\.js/.test(name))).toEqual([]);
    await page.context().close();
  });

  it('warns well before a link ends, until a newer one is opened', async () => {
    const token = await stack.token({ username: 'dispatcher', roles: ['dispatcher'], expiresInSeconds: 2 * 86_400 });
    const page = await openPage(`${stack.url}/dispatch#token=${token}`);
    await page.getByText(/This sign-in ends on .* this desk gets no alert tone.* a new link/).waitFor();
    await Promise.all([page.waitForEvent('load'), page.goto(stack.signIn.dispatcher)]);
    await field(page, 'Command line').waitFor();
    expect(await page.getByText('This sign-in ends').count()).toBe(0);
    await page.context().close();
  });

  it('warns a desk whose Cognito sign-in is one of 400 days, and no more once it has signed in again', async () => {
    cognito.backdate(398);
    const page = await openPage(`${cognito.url}/dispatch`, { alsoAllow: [cognito.signInUrl] });
    await page.getByRole('button', { name: 'Sign in' }).click();
    await field(page, 'Command line').waitFor();
    expect(await page.getByText('This sign-in ends').count()).toBe(0);
    await page.evaluate(() => localStorage.removeItem('caddown.signInDays'));
    await page.reload();
    await page.getByText('This sign-in ends on').waitFor();
    cognito.backdate(0);
    await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Sign in again' }).click()]);
    await field(page, 'Command line').waitFor();
    expect(await page.getByText('This sign-in ends').count()).toBe(0);
    await page.context().close();
    cognito.refreshTokens.clear();
  });

  it('goes through the code flow with PKCE, renews, signs in again without loss, and signs out', async () => {
    const page = await openPage(`${cognito.url}/dispatch`, { alsoAllow: [cognito.signInUrl] });
    await page.getByRole('button', { name: 'Sign in' }).waitFor();
    expect(await axeFaults(page)).toEqual([]);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await field(page, 'Command line').waitFor();
    expect(page.url()).toBe(`${cognito.url}/dispatch`);

    await stack.clock.advance(4000);
    await takeCall(page, '1 Renewed Road');
    await eventually(places).toEqual(['1 Renewed Road']);
    expect(cognito.seen).toContain('refresh_token');

    cognito.refreshTokens.clear();
    await stack.clock.advance(4000);
    await page.getByText('your sign-in has expired').waitFor();
    await takeCall(page, '2 Expired Road');
    await page.getByRole('button', { name: 'Sign in again' }).click();
    await eventually(places).toEqual(['1 Renewed Road', '2 Expired Road']);

    await page.getByRole('region', { name: 'Run DT1-002' }).waitFor();
    await page.locator('summary', { hasText: 'ana' }).click();
    await page.getByRole('button', { name: 'Sign out' }).click();
    await page.getByRole('button', { name: 'Sign in', exact: true }).waitFor();
    expect(cognito.seen.slice(-2)).toEqual(['/oauth2/revoke', '/logout']);
    expect(cognito.refreshTokens.size).toBe(0);
    expect(await storedText(page)).not.toMatch(/Road|eyJ/);
  });
});
