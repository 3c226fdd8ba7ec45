import { noticesOfOutage } from '../lifecycle/scope.ts';
import { localTime } from '../time.ts';
import { openOutage } from './call-out.ts';
import type { State } from './model.ts';
import { bulletinKey, type LastText } from './state.ts';
import type { Prompt } from './weigh-reply.ts';

/** The last text of this downtime to go to a phone, which may be several people's. */
export function lastTextTo(phone: string, { recipients }: State): LastText | undefined {
  const texts = recipients.values().flatMap((each) => (each.phone === phone && each.lastText) || []);
  return texts.sort((a, b) => a.order - b.order).at(-1);
}

export const isSurvey = ({ kind }: LastText): boolean => kind === 'survey' || kind === 'reminder';

export function promptOf(last: LastText | undefined, state: State): Prompt {
  // A text is recorded after it is sent, and a page may have been read by email.
  if (!last) return 'page';
  if (last.outage !== undefined) return last.outage === openOutage(state) ? 'page' : 'news';
  if (last.kind === 'reply') return 'response';
  const bulletin = state.bulletins.find((each) => bulletinKey(each, last.personId) === last.key);
  return isSurvey(last) || bulletin?.text?.includes('?') ? 'otherQuestion' : 'news';
}

/** Only a page has the outage straight after the agency's name. */
const PAGE = /^(?:DRILL )?(?:(?:(?!: ).){1,30}: )?(?:CAD DOWN|TOTAL FAILURE)/i;
const RESPONSE = /You are (?:still )?marked|We already have|did not count|: Status\./;

const quotesDrill = (quoted: string): boolean => quoted.startsWith('DRILL ');
export const quotesTest = (quoted: string): boolean => /^(?:.{1,30}?: )?TEST (?:of|page)/.test(quoted);

/** A reaction answers the text that it quotes, however many have followed it. */
export function promptQuoted(quoted: string, state: State): Prompt {
  if (quotesDrill(quoted) !== state.downtime.drill) return 'news';
  if (RESPONSE.test(quoted)) return 'response';
  if (!PAGE.test(quoted)) return 'news';
  // The page of an earlier outage is told apart by its time.
  const [, since] = /since (?:\w+ \d+ )?(\d\d:\d\d)/.exec(quoted) ?? [];
  const times = [state.phaseSince, ...noticesOfOutage(state).map(({ at }) => at)];
  return !since || times.some((at) => localTime(at, state.setup.zone) === since) ? 'page' : 'news';
}
