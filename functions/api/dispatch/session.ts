import * as z from 'zod';
import { readAgencyVersion } from '../../adapters/agency.ts';
import { now } from '../../adapters/aws.ts';
import { ROLES } from '../../domain/access/roles.ts';
import { unitsOfCrew } from '../../domain/units/lookup.ts';
import { instant } from '../../domain/values.ts';
import { API_PREFIX, route } from '../http/route.ts';

export const getMe = route({
  method: 'GET',
  path: `${API_PREFIX}/me`,
  operationId: 'getMe',
  summary: 'Who is signed in, and what every role may know of the agency',
  roles: ROLES,
  response: z.object({
    username: z.string(),
    roles: z.array(z.enum(ROLES)),
    unitIds: z.array(z.string()).describe('The units whose runs a crew may see'),
    agency: z.object({ name: z.string(), zone: z.string(), version: z.int() }).optional(),
    crewInstructions: z
      .array(
        z.object({
          text: z.string(),
          phase: z.string(),
          totalOnly: z.boolean().optional(),
          paperOnly: z.boolean().optional(),
        }),
      )
      .describe('The checklists for crews (K5)'),
    now: instant,
  }),
  async handle({ user: { username, roles } }) {
    const current = await readAgencyVersion();
    const agency = current?.agency;
    const forCrews = agency?.checklists.filter((checklist) => checklist.forCrews) ?? [];
    return {
      username,
      roles: [...roles],
      unitIds: agency && roles.includes('crew') ? unitsOfCrew(username, agency) : [],
      agency: current && { name: current.agency.name, zone: current.agency.zone, version: current.version },
      crewInstructions: forCrews.flatMap(({ items }) => items.map(({ id: _id, ...item }) => item)),
      now: now(),
    };
  },
});
