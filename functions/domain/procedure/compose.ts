import { BY_VOICE, terminalsOnly } from '../lifecycle/scope.ts';
import { bulletinWords, dueWords, type Occasion, situationOf } from '../paging/bulletin-text.ts';
import { type Callee, rolesOf } from '../paging/call-out.ts';
import type { Composed } from '../paging/composed.ts';
import { fitGsm, isGsm, ONE_PART, preferGsm, septets } from '../paging/gsm.ts';
import { responseText } from '../paging/response-text.ts';
import type { Content } from './unsent-messages.ts';

const NAME_ROOM = 30;
/** A page keeps at least this much for the agency's name, so that nobody takes it for spam. */
const LEAST_NAME_ROOM = 8;
/** The sending service refuses more than 630 characters outside GSM-7, and a link has to fit as well. */
const LONGEST_TEXT = 500;

/** A name with no Latin letters leaves nothing to say in GSM-7. */
export function senderName(agency: Occasion['agency'], room = NAME_ROOM): string {
  const name = fitGsm(agency.shortName ?? agency.name, Math.min(room, NAME_ROOM));
  return /\p{L}{2}/u.test(name) ? name : 'Dispatch';
}

const drillMark = ({ state }: Occasion): string => (state.downtime.drill ? 'DRILL ' : '');

/** Always one GSM-7 part: parts can arrive apart or not at all, and each takes a turn from the next person's page. */
function pageText(callee: Callee, occasion: Occasion, link: string): string {
  const lead = `${drillMark(occasion)}: ${situationOf(occasion)}`;
  const withLink = ` Reply YES or NO, or tap ${link}`;
  // Only a console at an outlandishly long address loses its link. The email still has it.
  const fits = isGsm(link) && septets(lead + withLink) + LEAST_NAME_ROOM <= ONE_PART;
  const ask = fits ? withLink : ' Reply YES or NO.';
  const name = senderName(occasion.agency, ONE_PART - septets(lead + ask));
  const room = ONE_PART - septets(name + lead + ask);
  const role = fitGsm(rolesOf(occasion.state, callee)[0] ?? '', room - ' Alternate for .'.length);
  const why = callee.calledAs === 'escalation' && role ? ` Alternate for ${role}.` : '';
  return `${drillMark(occasion)}${name}: ${situationOf(occasion)}${why}${ask}`;
}

function pageEmail(callee: Callee, occasion: Occasion, link: string): string {
  const roles = rolesOf(occasion.state, callee).join(', ');
  const why = {
    tree: `You are being paged as: ${roles}.`,
    escalation: `You are being paged as the alternate for: ${roles}.`,
    extra: 'The dispatch supervisor has asked for you.',
  }[callee.calledAs];
  const how = terminalsOnly(occasion.state) ? ` ${BY_VOICE}` : '';
  return `${situationOf(occasion)}${how}\n\n${why}\n\nOpen this link and press a button to say whether you can respond. It also shows how things stand:\n${link}`;
}

/** Adds the agency's name and, in a drill, says so first of all. */
function framed(occasion: Occasion, { sms, subject, email }: Composed, link = ''): Composed {
  const { agency, state } = occasion;
  const text = preferGsm(sms)
    .slice(0, LONGEST_TEXT)
    .replace(/\p{Cs}$/u, '');
  return {
    sms: `${drillMark(occasion)}${senderName(agency)}: ${text} ${link}`.trim(),
    // A long subject is cut at its end, so the news goes ahead of the name.
    subject: `${drillMark(occasion)}${subject} (${agency.shortName ?? agency.name})`,
    email: [state.downtime.drill && 'THIS IS A DRILL.', email, link, agency.name].filter(Boolean).join('\n\n'),
  };
}

/** The message in both its forms. `link` is the person's own, where the content calls for one. */
export function compose(content: Content, occasion: Occasion, link = ''): Composed {
  if (content.about === 'page') {
    const subject = situationOf(occasion).slice(0, -1);
    const email = pageEmail(content.callee, occasion, link);
    return { ...framed(occasion, { sms: '', subject, email }), sms: pageText(content.callee, occasion, link) };
  }
  if (content.about === 'review') return framed(occasion, { ...content.message, sms: content.message.sms ?? '' }, link);
  if (content.about === 'response')
    return framed(
      occasion,
      { sms: responseText(content.response, content.personId, occasion), subject: '', email: '' },
      link,
    );
  const { subject, text } = content.about === 'due' ? dueWords(occasion) : bulletinWords(content.bulletin, occasion);
  return framed(occasion, { sms: text, subject, email: text }, link);
}
