import type { SignIn } from './sign-in.ts';
import { setSignInEnd } from './sign-in-end.ts';
import { recall, remember } from './stored.ts';
import { claimsIn, usernameIn } from './token.ts';

function takeTokenFromAddress(): boolean {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (!token) return false;
  history.replaceState(null, '', location.pathname + location.search);
  remember('sessionStorage', 'token', token);
  remember('localStorage', 'token', token);
  return true;
}

/** The links that `caddown serve` prints. Each tab keeps its own, and a new tab starts from the latest. */
export function linkSignIn(): SignIn {
  takeTokenFromAddress();
  addEventListener('hashchange', () => takeTokenFromAddress() && location.reload());
  let token = recall<string>('sessionStorage', 'token') ?? recall<string>('localStorage', 'token');
  remember('sessionStorage', 'token', token);
  setSignInEnd(claimsIn(token).exp);
  const stored = async (): Promise<string | undefined> => token;
  return {
    stored,
    token: stored,
    // A fresh link for the same user may have been opened in another tab.
    async renew() {
      const latest = recall<string>('localStorage', 'token');
      if (!token || !latest || latest === token || usernameIn(latest) !== usernameIn(token)) return false;
      token = latest;
      remember('sessionStorage', 'token', token);
      setSignInEnd(claimsIn(token).exp);
      return true;
    },
    async forget() {
      token = undefined;
    },
    signOutUrl: () => '/',
  };
}
