import * as z from 'zod';
import { readAgencyVersion, requireAgencyVersion, saveAgency } from '../../adapters/agency.ts';
import { ADMINS, DISPATCHERS } from '../../domain/access/roles.ts';
import { agencySchema } from '../../domain/agency/schema.ts';
import { validateAgency } from '../../domain/agency/validate.ts';
import { keepingStaffing } from '../../domain/on-call/changes.ts';
import { conflict } from '../../domain/problem.ts';
import { instant } from '../../domain/values.ts';
import { API_PREFIX, route } from '../http/route.ts';

const path = `${API_PREFIX}/agency`;
const response = z.object({ version: z.int(), savedAt: instant, savedBy: z.string(), agency: agencySchema });
const basedOn = z
  .int()
  .min(0)
  .optional()
  .describe("The version that was edited, so that nobody's changes are overwritten");

const getAgency = route({
  method: 'GET',
  path,
  operationId: 'getAgency',
  summary: "The agency's settings",
  roles: [...DISPATCHERS, ...ADMINS],
  response,
  handle: requireAgencyVersion,
});

const putAgency = route({
  method: 'PUT',
  path,
  operationId: 'putAgency',
  summary: "Replace the agency's settings. Errors name fields within the agency.",
  roles: ADMINS,
  body: z.strictObject({ basedOn, agency: z.record(z.string(), z.unknown()) }),
  documentedBody: () => z.object({ basedOn, agency: agencySchema }),
  response,
  async handle({ body, user }) {
    const { version: latest = 0, agency: before } = (await readAgencyVersion()) ?? {};
    const agency = validateAgency(keepingStaffing(validateAgency(body.agency), before));
    const version = body.basedOn ?? latest;
    const saved = version <= latest ? await saveAgency(agency, version, user.username) : undefined;
    if (!saved)
      throw conflict('agency-changed', `The agency has been changed since version ${version}. Load it again.`);
    return saved;
  },
});

export const agencyRoutes = [getAgency, putAgency];
