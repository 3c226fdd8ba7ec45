import type { Agency } from '../agency/schema.ts';
import type { Contact } from './events.ts';

/** A speech engine reads CAD as a word or as money, and may spell out anything else in capitals. */
const pronounced = (text: string): string =>
  text
    .replace(/\b(?!CAD\b)[A-Z]{3,}\b/g, (word) => word.toLowerCase())
    .replace(/\bCAD\b/g, 'C A D')
    .replace(/\bE-911\b/g, 'E 9 1 1');

/** Digit by digit, with a pause between the groups. */
const dictated = (phone: string): string =>
  (/^\+1(\d{3})(\d{3})(\d{4})$/.exec(phone)?.slice(1) ?? [phone.replace(/\D/g, '')])
    .map((group) => [...group].join(' '))
    .join(', ');

/** Said twice, since someone who has just woken, or a voicemail greeting, misses the start. */
export function callScript({ name }: Agency, news: string): string {
  const said = pronounced(news);
  return `This is ${name}. ${said} Once more. This is ${name}. ${said}`;
}

/** A call cannot take a key press, so it has to send the person somewhere else to answer. */
export function howToAnswer({ phone, email }: Contact, { paging: { callbackNumber } }: Agency): string {
  const ways = [
    phone ? 'reply yes or no to our text' : email && 'open the link in our email',
    `call the dispatch supervisor${callbackNumber ? ` at ${dictated(callbackNumber)}` : ''}`,
  ];
  return `Picking up does not count as an answer. To answer, ${ways.filter(Boolean).join(', or ')}.`;
}
