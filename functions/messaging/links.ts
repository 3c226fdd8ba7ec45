import { now, setting } from '../adapters/aws.ts';
import { issueLink } from '../adapters/links.ts';
import { carriesOwnLink, type UnsentMessage } from '../domain/procedure/unsent-messages.ts';
import { addSeconds } from '../domain/time.ts';

/** Longer than any outage. The link can answer a page only while CAD is down. */
const PAGE_LINK_SECONDS = 90 * 86_400;

/** The link that a message ends in, if it has one. Each message gets a link of its own. */
export async function linkFor(
  subjectId: string,
  { content, personId, channel }: UnsentMessage,
): Promise<string | undefined> {
  const origin = setting('PUBLIC_URL').replace(/\/$/, '');
  if (carriesOwnLink(content)) {
    const expiresAt = addSeconds(now(), PAGE_LINK_SECONDS);
    return `${origin}/a/${await issueLink({ purpose: 'acknowledge', subjectId, personId, expiresAt, detail: channel })}`;
  }
  const link = content.about === 'review' ? content.message.link : undefined;
  if (link?.to !== 'survey') return link && `${origin}/downtimes/${subjectId}/review`;
  return `${origin}/s/${await issueLink({ purpose: 'survey', subjectId, personId, expiresAt: link.expiresAt })}`;
}
