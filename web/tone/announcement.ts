import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { isOutageNotice, noticeKindOf } from '../../functions/domain/lifecycle/scope.ts';
import type { Notice, NoticeKind } from '../../functions/domain/lifecycle/state.ts';
import type { Instant } from '../../functions/domain/values.ts';

export interface Announcement {
  /** The same for as long as it is the same news. */
  key: string;
  kind: NoticeKind;
  at: Instant;
  drill: boolean;
}

type Known = Pick<Summary, 'id' | 'phase' | 'phaseSince' | 'scope' | 'drill' | 'outages'> & { notices?: Notice[] };

/** The latest news of a downtime. An admin cannot read the log, so without notices it comes from the summary. */
export function announcementOf({
  id,
  phase,
  phaseSince,
  scope,
  drill,
  outages,
  notices,
}: Known): Announcement | undefined {
  const kind = noticeKindOf(phase, scope);
  const notice = notices?.at(-1);
  return kind && { key: notice?.id ?? `${id}/${outages.length}/${kind}`, kind, at: notice?.at ?? phaseSince, drill };
}

const NEWS_SECONDS = 15 * 60;

/** Whoever signs in on the third day knows already. A console that was open hears of an outage however late. */
export const isWorthATone = (kind: NoticeKind, ageSeconds: number, consoleWasOpen: boolean): boolean =>
  ageSeconds < NEWS_SECONDS || (consoleWasOpen && isOutageNotice(kind));
