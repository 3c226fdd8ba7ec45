import type { Agency } from '../agency/schema.ts';
import { isLive } from '../lifecycle/state.ts';
import { compareInstants } from '../time.ts';
import type { Instant } from '../values.ts';
import { calleesAt, type Inbound, ownerOf, textedAt } from './inbound.ts';
import { lastTextTo, promptOf, promptQuoted, quotesTest } from './last-text.ts';
import type { State } from './model.ts';
import { readReply } from './read-reply.ts';

export type Route<Downtime> =
  | { to: 'downtime'; state: Downtime; since?: Inbound['since'] }
  | { to: 'testPage' }
  /** STATUS from one of the agency's people, with no downtime under way or planned. */
  | { to: 'noDowntime' }
  | { to: 'nobody' };

/** A real outage, then a drill, then what is planned, then what is over. */
function rankOf({ phase, downtime }: State): number {
  return isLive(phase) ? Number(downtime.drill) : phase === 'planned' ? 2 + Number(downtime.drill) : 4;
}

const dueFirst = ({ phase, downtime }: State): Instant => (phase === 'planned' && downtime.plannedStart) || '~';

/**
 * What a text is about: the last thing that its phone was sent, or what it quotes.
 * `recent` is newest first, and `testedAt` is when an open test page last went to the phone.
 */
export function routeReply<Downtime extends State>(
  { replyId, phone, text }: Inbound,
  recent: readonly Downtime[],
  agency: Agency,
  testedAt?: Instant,
): Route<Downtime> {
  const states = recent.toSorted((a, b) => rankOf(a) - rankOf(b) || compareInstants(dueFirst(a), dueFirst(b)));
  const into = (state: Downtime | undefined, since?: Inbound['since']): Route<Downtime> =>
    state ? { to: 'downtime', state, since } : { to: 'nobody' };
  const taken = states.find(({ textReplies }) => textReplies.has(replyId));
  if (taken) return into(taken);

  const { gist, quoted } = readReply(text);
  // Someone may be answering from another phone, so while CAD is down even a stranger's text is shown.
  const down = states.find(({ phase }) => phase === 'down');
  if (gist === 'status') {
    const current = states.find((state) => rankOf(state) < 4 && ownerOf(phone, state, agency));
    return !current && agency.people.some((each) => each.phone === phone)
      ? { to: 'noDowntime' }
      : into(current ?? down);
  }

  const paging = states.filter((state) => calleesAt(phone, state, agency).length > 0);
  if (quoted && quotesTest(quoted) && testedAt) return { to: 'testPage' };
  const reactedTo = quoted && paging.find((state) => promptQuoted(quoted, state) !== 'news');
  if (reactedTo) return into(reactedTo);

  const sentAt = (state: State | undefined): Instant => (state && lastTextTo(phone, state)?.at) ?? '';
  const texted = states.filter((state) => textedAt(phone, state, agency));
  const [latest] = texted.sort((a, b) => compareInstants(sentAt(b), sentAt(a)));
  const [paged] = paging;
  if (!paged) {
    if (testedAt && !quoted && testedAt >= sentAt(latest)) return { to: 'testPage' };
    return into(down && (!down.downtime.drill || !latest) ? down : (latest ?? down));
  }

  // "On my way" is no answer to a test or a drill while a real page is open, and an opt-out silences that page too.
  const plain = gist === 'optOut' || (!paged.downtime.drill && ['coming', 'notComing', 'unclear'].includes(gist));
  if (testedAt && testedAt > sentAt(latest)) return plain || quoted ? into(paged, 'otherQuestion') : { to: 'testPage' };
  if (!latest || latest === paged || sentAt(latest) === sentAt(paged)) return into(paged);
  const prompt = promptOf(lastTextTo(phone, latest), latest);
  if (prompt === 'news') return into(paged, prompt);
  return paging.includes(latest) && !plain ? into(latest) : into(paged, 'otherQuestion');
}
