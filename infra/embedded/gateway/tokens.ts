import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { type JWTPayload, jwtVerify, SignJWT } from 'jose';
import { SIGN_IN_DAYS } from '../../../functions/domain/access/sign-in.ts';
import type { Clock } from '../time/clock.ts';
import type { TokenRequest } from '../types.ts';

const ISSUER = 'urn:caddown:embedded';
const KEY_BYTES = 32;
const YEAR_SECONDS = 365 * 86_400;
const VERIFIED_KEPT = 1000;

function keyIn(file: string, report?: (message: string) => void): Buffer {
  const kept = existsSync(file) ? readFileSync(file) : undefined;
  // A damaged page mostly reads as one byte over and over, and anyone could sign with that.
  if (kept?.length === KEY_BYTES && new Set(kept).size > KEY_BYTES / 4) return kept;
  if (kept)
    report?.(`${file} was damaged, so earlier links no longer work. To keep them, copy it from a backup and restart.`);
  const key = randomBytes(KEY_BYTES);
  writeFileSync(file, key, { mode: 0o600, flush: true });
  return key;
}

/** Stands in for Cognito and the JWT authorizer. The key is random, and is kept only if there is a file for it. */
export class Tokens {
  private readonly key: Buffer;
  private readonly lifetimeSeconds: number;
  private readonly verified = new Map<string, JWTPayload>();

  constructor(
    private readonly clock: Clock,
    keyFile?: string,
    report?: (message: string) => void,
  ) {
    this.key = keyFile ? keyIn(keyFile, report) : randomBytes(KEY_BYTES);
    // A standby laptop may wait for years before it is needed. A key in memory ends with its stack.
    this.lifetimeSeconds = keyFile ? SIGN_IN_DAYS * 86_400 : 100 * YEAR_SECONDS;
  }

  /** An access token with the claims that Cognito's has. */
  issue({ username, roles, expiresInSeconds = this.lifetimeSeconds }: TokenRequest): Promise<string> {
    const now = Math.floor(this.clock.now() / 1000);
    const groups = roles.length > 0 ? { 'cognito:groups': roles } : {};
    return new SignJWT({ username, token_use: 'access', scope: 'openid', ...groups })
      .setProtectedHeader({ alg: 'HS256' })
      .setIssuer(ISSUER)
      .setSubject(username)
      .setIssuedAt(now)
      .setExpirationTime(now + expiresInSeconds)
      .sign(this.key);
  }

  /** The claims as the gateway hands them over, every one a string. Nothing, if the token does not pass. */
  async claims(authorization = ''): Promise<Record<string, string> | undefined> {
    const token = authorization.replace(/^Bearer /i, '');
    const payload = this.verified.get(token) ?? (await this.verify(token));
    if (!payload?.exp || payload.exp * 1000 <= this.clock.now()) return undefined;
    const asText = (value: unknown): string => (Array.isArray(value) ? `[${value.join(' ')}]` : String(value));
    return Object.fromEntries(Object.entries(payload).map(([name, value]) => [name, asText(value)]));
  }

  private async verify(token: string): Promise<JWTPayload | undefined> {
    const options = { issuer: ISSUER, algorithms: ['HS256'], currentDate: new Date(this.clock.now()) };
    const result = await jwtVerify(token, this.key, options).catch(() => undefined);
    if (this.verified.size >= VERIFIED_KEPT) this.verified.clear();
    if (result) this.verified.set(token, result.payload);
    return result?.payload;
  }
}
