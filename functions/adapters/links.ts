import { createHash, randomBytes } from 'node:crypto';
import { Refusal } from '../domain/problem.ts';
import type { Instant } from '../domain/values.ts';
import { now } from './aws.ts';
import { getItem, type Key, putItem } from './table.ts';

/** What a personal link lets its holder do: one thing, as one person, in one downtime or test page. */
export interface Link {
  purpose: 'acknowledge' | 'survey' | 'testPage';
  /** The id of the downtime, or of the test page. */
  subjectId: string;
  personId: string;
  expiresAt: Instant;
  /** Whatever else the purpose needs, such as which outage the page was about. */
  detail?: string;
}

/** 96 random bits, as 16 characters that all cost one septet in a text. */
const TOKEN_BYTES = 12;
const KEPT_AFTER_EXPIRY_SECONDS = 90 * 86_400;

/** Only the token's hash is stored, so a copy of the table holds no working link. */
export const hashOf = (token: string): string => createHash('sha256').update(token).digest('hex');

const keyOf = (token: string): Key => ({ pk: `LINK#${hashOf(token)}`, sk: 'LINK' });

/** Messaging apps leave a trailing dash or underscore out of the link, so tokens have neither. */
function newToken(): string {
  const token = randomBytes(TOKEN_BYTES).toString('base64url');
  return /[-_]/.test(token) ? newToken() : token;
}

export async function issueLink(link: Link): Promise<string> {
  const token = newToken();
  const ttl = Math.round(Date.parse(link.expiresAt) / 1000) + KEPT_AFTER_EXPIRY_SECONDS;
  await putItem({ ...keyOf(token), ...link, ttl });
  return token;
}

/** A link that was made for another purpose is as good as none. */
export async function requireLink(token: string, purpose: Link['purpose']): Promise<Link> {
  const item = await getItem<Link>(keyOf(token));
  if (item?.purpose !== purpose)
    throw new Refusal(404, 'no-link', 'This link is not valid. Check that all of it was copied.');
  // DynamoDB deletes expired items days late, so expiry is checked here.
  if (item.expiresAt <= now()) throw new Refusal(410, 'link-expired', 'This link has expired.');
  const { subjectId, personId, expiresAt, detail } = item;
  return { purpose, subjectId, personId, expiresAt, detail };
}
