import * as z from 'zod';
import { warmAgency } from '../../adapters/agency.ts';
import { now } from '../../adapters/aws.ts';
import { loadDowntime } from '../../adapters/downtimes.ts';
import { DISPATCHERS } from '../../domain/access/roles.ts';
import { alertSchema, cardAlerts, inOrder, unitAlerts } from '../../domain/board/alerts.ts';
import type { Card } from '../../domain/cards/card.ts';
import { cardFieldsSchema, cardSchema } from '../../domain/cards/schema.ts';
import { sortOpenCards } from '../../domain/cards/views.ts';
import { checklistsDue, checklistViewSchema } from '../../domain/command-post/checklists.ts';
import { postingSchema } from '../../domain/command-post/state.ts';
import { mayReadFlag } from '../../domain/downtime/audience.ts';
import { flagSchema } from '../../domain/flags/state.ts';
import { scriptOf, uncoveredChannels } from '../../domain/lifecycle/script.ts';
import { NOTICE_KINDS } from '../../domain/lifecycle/state.ts';
import { maydaySchema, openMaydays } from '../../domain/radio/state.ts';
import { matrix, matrixRowSchema, radioLogInOrder } from '../../domain/units/matrix.ts';
import { rollCallOf } from '../../domain/units/roll-call.ts';
import { radioEntrySchema } from '../../domain/units/state.ts';
import { instant } from '../../domain/values.ts';
import { page, pageOf, pageQuery } from '../http/paging.ts';
import { DOWNTIME, downtimeParams } from '../http/paths.ts';
import { route } from '../http/route.ts';

const read = { method: 'GET', roles: DISPATCHERS, params: downtimeParams } as const;

const boardLineSchema = cardSchema
  .pick({ id: true, runNumber: true, receivedAt: true, queuedFor: true })
  .extend(cardFieldsSchema.pick({ location: true, callType: true, priority: true, hazard: true }).shape)
  .extend(cardFieldsSchema.pick({ rank: true, emsResponse: true, fireResponse: true, policeResponse: true }).shape)
  .meta({ id: 'BoardLine' });

function lineOf({ id, runNumber, receivedAt, queuedFor, fields }: Card): z.infer<typeof boardLineSchema> {
  const { location, callType, priority, hazard, rank, emsResponse, fireResponse, policeResponse } = fields;
  const plan = { rank, emsResponse, fireResponse, policeResponse };
  return { id, runNumber, receivedAt, queuedFor, location, callType, priority, hazard, ...plan };
}

const getBoard = route({
  ...read,
  path: `${DOWNTIME}/board`,
  operationId: 'getBoard',
  summary: 'Open cards, the unit matrix, roll call and alerts (U1, U2)',
  response: z.object({
    waiting: z
      .array(boardLineSchema)
      .describe("By priority, the supervisor's rank, then age. Ungraded calls follow the most urgent."),
    active: z.array(boardLineSchema),
    toClose: z.array(boardLineSchema),
    matrix: z.array(matrixRowSchema),
    rollCall: z
      .object({ startedAt: instant, completedAt: instant.optional(), unanswered: z.array(z.string()) })
      .optional(),
    alerts: z.array(alertSchema),
    maydays: z.array(maydaySchema).describe('Those that nobody has cleared'),
  }),
  async handle({ params }) {
    const [state, agency] = await Promise.all([loadDowntime(params.downtimeId), warmAgency()]);
    const { waiting, active, toClose } = sortOpenCards(state);
    const rows = matrix(state, agency);
    return {
      waiting: waiting.map(lineOf),
      active: active.map(lineOf),
      toClose: toClose.map(lineOf),
      matrix: rows,
      maydays: openMaydays(state),
      rollCall: rollCallOf(state),
      alerts: inOrder([...unitAlerts(state, rows, now()), ...cardAlerts(state)]),
    };
  },
});

const getCommandPost = route({
  ...read,
  path: `${DOWNTIME}/command-post`,
  operationId: 'getCommandPost',
  summary: 'Broadcasts with their scripts, who holds which position, and the role checklists (D3, K1 to K5)',
  response: z.object({
    notices: z.array(
      z.object({
        id: z.string(),
        kind: z.enum(NOTICE_KINDS),
        at: instant,
        script: z.string(),
        covered: z.array(z.object({ channelId: z.string(), at: instant, by: z.string() })),
        uncovered: z.array(z.string()),
      }),
    ),
    positions: z.array(postingSchema),
    tacChannel: z.string().optional(),
    matrixHolder: z.object({ name: z.string(), since: instant, handedOver: z.boolean() }).optional(),
    checklists: z.array(checklistViewSchema),
  }),
  async handle({ params }) {
    const [state, agency] = await Promise.all([loadDowntime(params.downtimeId), warmAgency()]);
    const { positions, tacChannel, matrixHolder } = state;
    const notices = state.notices.map((notice) => ({
      ...notice,
      script: scriptOf(notice, state, agency),
      uncovered: uncoveredChannels(notice, state).map(({ id }) => id),
    }));
    return { notices, positions, tacChannel, matrixHolder, checklists: checklistsDue(state) };
  },
});

const getRadioLog = route({
  ...read,
  path: `${DOWNTIME}/radio-log`,
  operationId: 'getRadioLog',
  summary: 'The radio log, oldest first (U3)',
  query: z.object(pageQuery),
  response: pageOf(radioEntrySchema),
  handle: async ({ params, query }) =>
    page(radioLogInOrder(await loadDowntime(params.downtimeId)), query, ({ id }) => id),
});

const listFlags = route({
  ...read,
  path: `${DOWNTIME}/flags`,
  operationId: 'listFlags',
  summary: 'The review list: what was recorded but needs a look',
  query: z.object({ resolved: z.stringbool().optional(), ...pageQuery }),
  response: pageOf(flagSchema),
  async handle({ params, query, user }) {
    const state = await loadDowntime(params.downtimeId);
    return page(
      state.flags.values().filter((flag) => mayReadFlag(user, flag, state)),
      query,
      ({ id }) => id,
      ({ resolved }) => query.resolved === undefined || query.resolved === (resolved !== undefined),
    );
  },
});

export const boardRoutes = [getBoard, getCommandPost, getRadioLog, listFlags];
