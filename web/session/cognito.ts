import { ErrorResponse, type User, UserManager, WebStorageStateStore } from 'oidc-client-ts';
import { SIGN_IN_DAYS } from '../../functions/domain/access/sign-in.ts';
import type { CognitoConfig, SignIn } from './sign-in.ts';
import { setSignInEnd } from './sign-in-end.ts';
import { recall, remember } from './stored.ts';
import { claimsIn } from './token.ts';

const RENEW_WITHIN_SECONDS = 120;
const RETRY_MS = 10_000;
/** A refresh token does not say how long it lasts. One that was issued with no note of that has this long. */
const UNNOTED_DAYS = 400;

function managerFor({ authority, clientId }: CognitoConfig, origin: string): UserManager {
  return new UserManager({
    authority,
    client_id: clientId,
    redirect_uri: `${location.origin}/`,
    scope: 'openid',
    // Cognito's endpoints are fixed, so signing in need not depend on a discovery request as well.
    metadata: {
      issuer: authority,
      authorization_endpoint: `${origin}/oauth2/authorize`,
      token_endpoint: `${origin}/oauth2/token`,
      revocation_endpoint: `${origin}/oauth2/revoke`,
    },
    userStore: new WebStorageStateStore({ prefix: 'caddown.oidc.', store: localStorage }),
    stateStore: new WebStorageStateStore({ prefix: 'caddown.oidc.', store: localStorage }),
    automaticSilentRenew: false,
    requestTimeoutInSeconds: 8,
  });
}

async function finishRedirect(manager: UserManager): Promise<void> {
  const query = new URLSearchParams(location.search);
  if (!query.has('state') || !(query.has('code') || query.has('error'))) return;
  const address = location.href;
  history.replaceState(null, '', '/');
  const { state } = await manager.signinRedirectCallback(address);
  remember('localStorage', 'signInDays', SIGN_IN_DAYS);
  history.replaceState(null, '', typeof state === 'string' ? state : '/');
  dispatchEvent(new PopStateEvent('popstate'));
}

/** The code flow with PKCE, against Cognito's hosted pages. */
export async function cognitoSignIn(config: CognitoConfig): Promise<SignIn> {
  const origin = new URL(config.domain.includes('://') ? config.domain : `https://${config.domain}`).origin;
  const manager = managerFor(config, origin);
  await finishRedirect(manager);
  const noteEnd = (user: User | null): void =>
    setSignInEnd(claimsIn(user?.id_token).auth_time, recall<number>('localStorage', 'signInDays') ?? UNNOTED_DAYS);
  noteEnd(await manager.getUser());
  // Signing in again in one tab does so for all.
  addEventListener('storage', ({ key }) => key?.match(/oidc|signInDays/) && void manager.getUser().then(noteEnd));

  let renewal: Promise<User | null> | undefined;
  let spent: string | undefined;
  let notBefore = 0;
  const renew = async (): Promise<boolean> => {
    const refreshToken = (await manager.getUser())?.refresh_token;
    if (!renewal && (!refreshToken || refreshToken === spent || Date.now() < notBefore)) return false;
    renewal ??= manager
      .signinSilent()
      .catch((error) => {
        if (error instanceof ErrorResponse && error.error === 'invalid_grant') spent = refreshToken;
        return null;
      })
      .finally(() => {
        renewal = undefined;
        notBefore = Date.now() + RETRY_MS;
      });
    return (await renewal) !== null;
  };

  return {
    stored: async () => (await manager.getUser())?.access_token,
    async token() {
      const user = await manager.getUser();
      // In the background: while the token lasts, no call waits on Cognito.
      if ((user?.expires_in ?? Number.POSITIVE_INFINITY) < RENEW_WITHIN_SECONDS) void renew();
      return user?.access_token;
    },
    renew,
    begin: () => manager.signinRedirect({ state: location.pathname + location.search }),
    async forget() {
      await manager.revokeTokens(['refresh_token']).catch(() => undefined);
      await manager.removeUser();
    },
    signOutUrl() {
      const query = new URLSearchParams({ client_id: config.clientId, logout_uri: `${location.origin}/` });
      return navigator.onLine ? `${origin}/logout?${query}` : '/';
    },
  };
}
