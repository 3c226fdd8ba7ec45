import type { Person } from '../agency/notification.ts';
import type { Agency } from '../agency/schema.ts';
import { CHANNELS, type Channel, type Contact } from './events.ts';
import type { State } from './model.ts';

export type Roster = (personId: string) => Contact | undefined;

export const contactOf = ({ groups: _groups, ...contact }: Person): Contact => contact;

export const channelsOf = ({ phone, email }: Contact): Channel[] =>
  CHANNELS.filter((channel) => (channel === 'sms' ? phone : email));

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
