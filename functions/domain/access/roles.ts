import * as z from 'zod';
import { forbidden } from '../problem.ts';

export const ROLES = ['crew', 'dispatcher', 'supervisor', 'commander', 'admin'] as const;
export type Role = (typeof ROLES)[number];

// Rank includes the ranks below it, because at 3 a.m. whoever is in the room takes a desk.
// An admin keeps the set-up and has no need of patient details.
export const COMMANDERS: readonly Role[] = ['commander'];
export const SUPERVISORS: readonly Role[] = ['supervisor', ...COMMANDERS];
export const DISPATCHERS: readonly Role[] = ['dispatcher', ...SUPERVISORS];
export const ADMINS: readonly Role[] = ['admin'];

/** Someone who has signed in. */
export interface User {
  username: string;
  roles: readonly Role[];
}

/** Who an event is from: a user, a person who followed a link or replied to a text, or the workflow. */
export const authorSchema = z.object({
  id: z.string(),
  role: z.enum([...ROLES, 'recipient', 'system']),
  name: z.string().optional().describe('Who was at the desk, where a sign-in is shared'),
});
export type Author = z.infer<typeof authorSchema>;

export const SYSTEM: Author = { id: 'caddown', role: 'system' };

export const authorOf = ({ username }: User, role: Role, operator?: string): Author => ({
  id: username,
  role,
  ...(operator && { name: operator }),
});

export const nameOf = (author: Author): string => author.name ?? author.id;

export const mayAct = (user: User, allowed: readonly Role[]): boolean =>
  user.roles.some((role) => allowed.includes(role));

/** The highest of the user's roles that is allowed to do this. */
export function requireRole(user: User, allowed: readonly Role[], action: string): Role {
  const role = ROLES.findLast((candidate) => user.roles.includes(candidate) && allowed.includes(candidate));
  if (!role) throw forbidden(`${action} needs one of these roles: ${allowed.join(', ')}.`);
  return role;
}
