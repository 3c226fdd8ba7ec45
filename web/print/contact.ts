import type { Person } from '../../functions/domain/agency/notification.ts';

/** Numbers are stored as +17575550101, which is hard to dial from. Only the North American plan groups them one way. */
export const dialable = (phone = ''): string => phone.replace(/^\+1(\d{3})(\d{3})(\d{4})$/, '($1) $2-$3');

/** A person's name, and each number to try by hand. */
export const contact = ({ name, phone, landline, email }: Person): string[] => [
  name,
  [dialable(phone), landline && `${dialable(landline)}${phone ? ' landline' : ''}`].filter(Boolean).join('\n') ||
    (email ?? ''),
];
