import * as z from 'zod';
import { readSheetChoices, saveSheetChoice } from '../../adapters/sheet-choices.ts';
import { ADMINS, DISPATCHERS, requireRole } from '../../domain/access/roles.ts';
import {
  headingsKeySchema,
  SHEET_KINDS,
  sheetChoiceSchema,
  sheetColumnsSchema,
} from '../../domain/agency/sheet-choices.ts';
import { pageOf, pageQuery } from '../http/paging.ts';
import { API_PREFIX, route } from '../http/route.ts';

const path = `${API_PREFIX}/sheet-choices/{kind}`;
const kind = z.enum(SHEET_KINDS);
const roles = [...DISPATCHERS, ...ADMINS];

const IMPORTERS = { cards: DISPATCHERS, active: DISPATCHERS, lineup: roles, roster: ADMINS };

const listSheetChoices = route({
  method: 'GET',
  path,
  operationId: 'listSheetChoices',
  summary: 'The columns that people have chosen for one kind of sheet, by its headings',
  roles,
  params: z.object({ kind }),
  query: z.object(pageQuery),
  response: pageOf(sheetChoiceSchema),
  handle: ({ params, query }) => readSheetChoices(params.kind, query.cursor, query.limit),
});

const putSheetChoice = route({
  method: 'PUT',
  path: `${path}/{headingsKey}`,
  operationId: 'putSheetChoice',
  summary: 'Remember the columns for sheets with these headings. It takes a role that may import that kind.',
  roles,
  params: z.object({ kind, headingsKey: headingsKeySchema }),
  body: z.strictObject({ columns: sheetColumnsSchema }),
  response: sheetChoiceSchema,
  async handle({ params, body, user }) {
    requireRole(user, IMPORTERS[params.kind], `Choosing the columns of a ${params.kind} sheet`);
    const choice = { headingsKey: params.headingsKey, columns: body.columns, savedBy: user.username };
    await saveSheetChoice(params.kind, choice);
    return choice;
  },
});

export const sheetChoiceRoutes = [listSheetChoices, putSheetChoice];
