import * as z from 'zod';
import { canPrompt, prompt } from './prompt.ts';

const TIMEOUT_MS = 15_000;

const configSchema = z.discriminatedUnion('auth', [
  z.object({ auth: z.literal('link') }),
  z.object({ auth: z.literal('cognito'), authority: z.url(), clientId: z.string() }),
]);
type Cognito = Extract<z.infer<typeof configSchema>, { auth: 'cognito' }>;

interface CognitoAnswer {
  AuthenticationResult?: { AccessToken: string };
  ChallengeName?: string;
  ChallengeParameters?: { USER_ID_FOR_SRP?: string };
  Session?: string;
  message?: string;
}

/** The challenges that a typed code answers. The rest need the console's sign-in page. */
const CODE_CHALLENGES = ['SOFTWARE_TOKEN_MFA', 'SMS_MFA', 'EMAIL_OTP'];

async function reach(url: URL, init: RequestInit = {}): Promise<Response> {
  try {
    return await fetch(url, { ...init, redirect: 'error', signal: AbortSignal.timeout(TIMEOUT_MS) });
  } catch (error) {
    const { cause, message } = error as Error;
    throw new Error(`Could not reach ${url.origin}: ${cause instanceof Error ? cause.message : message}`);
  }
}

/** Over plain HTTP anyone on the way could read the password, or name another place to send it. */
function requirePrivate({ protocol, hostname, origin }: URL): void {
  if (protocol !== 'https:' && !['127.0.0.1', 'localhost', '[::1]'].includes(hostname))
    throw new Error(`${origin} is not HTTPS, so no password was sent.`);
}

async function askCognito({ authority, clientId }: Cognito, action: string, input: object): Promise<CognitoAnswer> {
  const response = await reach(new URL('/', authority), {
    method: 'POST',
    headers: {
      'content-type': 'application/x-amz-json-1.1',
      'x-amz-target': `AWSCognitoIdentityProviderService.${action}`,
    },
    body: JSON.stringify({ ClientId: clientId, ...input }),
  });
  const answer = (await response.json().catch(() => ({}))) as CognitoAnswer;
  if (!response.ok) throw new Error(`Could not sign in: ${answer.message ?? `Cognito answered ${response.status}.`}`);
  return answer;
}

function ask(given: string | undefined, question: string, otherwise: string, hidden = false): Promise<string> {
  if (given) return Promise.resolve(given);
  if (!canPrompt()) throw new Error(`There is no terminal to ask at. ${otherwise}`);
  return prompt(question, { hidden });
}

/** Signs in to a deployed stack with the console's own username and password, and gives the access token. */
export async function signIn(url: string, username?: string): Promise<string> {
  const response = await reach(new URL('/config.json', url));
  const { data: config } = configSchema.safeParse(await response.json().catch(() => undefined));
  if (!config) throw new Error(`${url} is not a caddown console: it has no /config.json.`);
  if (config.auth === 'link') {
    throw new Error(`${url} has no passwords. Give --token what follows "#token=" in a sign-in link from its serve.`);
  }
  requirePrivate(new URL(url));
  requirePrivate(new URL(config.authority));

  const unattended = 'Give --user and set CADDOWN_PASSWORD, or give --token.';
  const USERNAME = (await ask(username, 'Username: ', unattended)).trim();
  const PASSWORD = await ask(process.env.CADDOWN_PASSWORD, 'Password: ', unattended, true);
  let answer = await askCognito(config, 'InitiateAuth', {
    AuthFlow: 'USER_PASSWORD_AUTH',
    AuthParameters: { USERNAME, PASSWORD },
  });
  const { ChallengeName, ChallengeParameters, Session } = answer;
  if (ChallengeName && CODE_CHALLENGES.includes(ChallengeName)) {
    const code = await ask(process.env.CADDOWN_CODE, 'One-time code: ', 'Set CADDOWN_CODE to the one-time code.');
    answer = await askCognito(config, 'RespondToAuthChallenge', {
      ChallengeName,
      Session,
      ChallengeResponses: {
        USERNAME: ChallengeParameters?.USER_ID_FOR_SRP ?? USERNAME,
        [`${ChallengeName}_CODE`]: code.replace(/\s/g, ''),
      },
    });
  }
  if (!answer.AuthenticationResult) {
    throw new Error(`This account is not set up yet (${answer.ChallengeName}). Sign in once at ${url} first.`);
  }
  return answer.AuthenticationResult.AccessToken;
}
