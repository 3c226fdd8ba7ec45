import type { Person } from '../agency/notification.ts';
import type { Agency } from '../agency/schema.ts';
import { CHANNELS, type Channel, type Contact } from './events.ts';
import type { State } from './model.ts';

export type Roster = (personId: string) => Contact | undefined;

export const contactOf = ({ groups: _groups, ...contact }: Person): Contact => contact;

/** They have a landline and no mobile, or are known to sleep through texts. */
export const isCalledAtOnce = ({ phone, landline, callAtOnce }: Contact): boolean => !!(phone ? callAtOnce : landline);

/** The channels that a page goes on at once. A call may also follow an unanswered text. */
export function channelsOf(person: Contact): Channel[] {
  const has = { sms: person.phone, email: person.email, voice: isCalledAtOnce(person) };
  return CHANNELS.filter((channel) => has[channel]);
}

/** A plus sign cannot begin the id of one of the agency's people. */
export const typedPersonId = (phone: string): string => `+${phone.replace(/\D/g, '')}`;

/** The agency's people as they are now, so that a number fixed mid-outage is used, and those who were typed in. */
export function rosterOf(state: State, agency: Agency): Roster {
  const typed = state.callees.values().filter(({ id }) => id.startsWith('+'));
  const contacts = new Map<string, Contact>([
    ...typed.map(({ id, name, phone }) => [id, { id, name, phone }] as const),
    ...agency.people.map((person) => [person.id, contactOf(person)] as const),
  ]);
  return (personId) => contacts.get(personId);
}
