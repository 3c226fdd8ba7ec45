import { ROLES, type Role } from '../../../functions/domain/access/roles.ts';
import type { Agency } from '../../../functions/domain/agency/schema.ts';
import type { Stack } from '../types.ts';
import type { Tokens } from './tokens.ts';

const loginOf = ({ logins, id }: Agency['lineup'][number]): string => logins[0] ?? id;

/** The tokens and links that stand in for Cognito's users. */
export async function signIns(
  tokens: Tokens,
  { lineup }: Agency,
  origin: string,
): Promise<Pick<Stack, 'tokens' | 'signIn' | 'crewSignIns'>> {
  const linkTo = (token: string): string => `${origin}/#token=${token}`;
  const made = { tokens: {} as Record<Role, string>, signIn: {} as Record<Role, string> };
  for (const role of ROLES) {
    const username = role === 'crew' && lineup[0] ? loginOf(lineup[0]) : role;
    made.tokens[role] = await tokens.issue({ username, roles: [role] });
    made.signIn[role] = linkTo(made.tokens[role]);
  }
  return {
    ...made,
    async crewSignIns() {
      const links = new Map<string, string>();
      for (const unit of lineup)
        links.set(unit.id, linkTo(await tokens.issue({ username: loginOf(unit), roles: ['crew'] })));
      return links;
    },
  };
}
