import { signal } from '@preact/signals';
import type { Credentials } from '../../client/api-client.ts';
import { client, signInExpired } from './api.ts';
import { linkSignIn } from './link.ts';
import { recall, remember } from './stored.ts';
import { usernameIn } from './token.ts';

export interface CognitoConfig {
  auth: 'cognito';
  authority: string;
  clientId: string;
  domain: string;
}
type Config = CognitoConfig | { auth: 'link'; deliver?: 'outbox' | 'aws' | 'own' };

export interface SignIn extends Credentials {
  /** The access token, even one that has expired: it still says whose desk this is. */
  stored(): Promise<string | undefined>;
  /** Leaves for the sign-in page, where there is one. */
  begin?(): Promise<void>;
  forget(): Promise<void>;
  signOutUrl(): string;
}

export const signIn = signal<SignIn | undefined>(undefined);
export const isEmbedded = signal(false);

/** Texts and emails stop in the embedded outbox, and reach nobody. */
export const pagesNotSent = signal(false);

async function fetchConfig(): Promise<Config> {
  const response = await fetch('/config.json', { cache: 'no-store', signal: AbortSignal.timeout(10_000) });
  const config: Config = await response.json();
  if (!config.auth) throw new Error('config.json names no way to sign in');
  remember('localStorage', 'config', config);
  pagesNotSent.value = config.auth === 'link' && config.deliver === 'outbox';
  return config;
}

/** A kept copy is used at once, since a dying network can hang for far longer than a caller will. */
async function loadConfig(): Promise<Config> {
  const kept = recall<Config>('localStorage', 'config');
  const fresh = fetchConfig();
  if (!kept) return fresh;
  fresh.catch(() => undefined);
  return kept;
}

/** Finishes a sign-in that is under way, and resolves to the username, if anyone is signed in. */
export async function resumeSignIn(): Promise<string | undefined> {
  const config = await loadConfig();
  isEmbedded.value = config.auth === 'link';
  const method = config.auth === 'link' ? linkSignIn() : await (await import('./cognito.ts')).cognitoSignIn(config);
  signIn.value = method;
  client.credentials = { ...method, onAnswer: (accepted) => (signInExpired.value = !accepted) };
  const token = await method.stored();
  return token && usernameIn(token);
}
