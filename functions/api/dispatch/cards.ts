import * as z from 'zod';
import { readAgencyVersion, warmAgency } from '../../adapters/agency.ts';
import { loadDowntime } from '../../adapters/downtimes.ts';
import { readEntry } from '../../adapters/log.ts';
import { authorSchema, DISPATCHERS, mayAct } from '../../domain/access/roles.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { type Card, isWaiting, numberHolder } from '../../domain/cards/card.ts';
import { missingFrom } from '../../domain/cards/checks.ts';
import { requireExactCard } from '../../domain/cards/lookup.ts';
import { cardSchema } from '../../domain/cards/schema.ts';
import { cardSearch } from '../../domain/cards/search.ts';
import { coastGuardNextStep, nextStepSchema } from '../../domain/coast-guard/next-step.ts';
import { historyOf } from '../../domain/downtime/card-history.ts';
import { BACK_ENTRY_CLASSES, backEntryClass } from '../../domain/hybrid/back-entry.ts';
import { forbidden, invalidField } from '../../domain/problem.ts';
import { callSignKey, unitNamed } from '../../domain/units/call-signs.ts';
import { crewRunSchema, crewRuns } from '../../domain/units/crew-runs.ts';
import { unitsOfCrew } from '../../domain/units/lookup.ts';
import { identifier, instant, unitId } from '../../domain/values.ts';
import { page, pageOf, pageQuery } from '../http/paging.ts';
import { DOWNTIME, downtimeParams } from '../http/paths.ts';
import { route } from '../http/route.ts';

const cardViewSchema = cardSchema
  .extend({
    waiting: z.boolean(),
    numberHolder: z.string().optional().describe('The unit that the run number belongs to (C4)'),
    missing: z.array(z.object({ field: z.string(), message: z.string() })).describe('What it needs to be complete'),
    backEntryClass: z.enum(BACK_ENTRY_CLASSES),
    coastGuardNextStep: nextStepSchema.optional(),
  })
  .meta({ id: 'CardView' });

/** Only a Coast Guard call's view needs the agency, so most reads go without it. */
const agencyFor = async (cards: readonly Card[]): Promise<Agency | undefined> =>
  cards.some(({ fields }) => fields.coastGuard) ? (await readAgencyVersion())?.agency : undefined;

const viewOf = (card: Card, agency: Agency | undefined): z.infer<typeof cardViewSchema> => ({
  ...card,
  waiting: isWaiting(card),
  numberHolder: numberHolder(card),
  missing: missingFrom(card),
  backEntryClass: backEntryClass(card),
  coastGuardNextStep: coastGuardNextStep(card.fields, agency),
});

const cardParams = downtimeParams.extend({ cardId: identifier });

const listCards = route({
  method: 'GET',
  path: `${DOWNTIME}/cards`,
  operationId: 'listCards',
  summary: 'List or search cards, in the order in which they were opened',
  roles: DISPATCHERS,
  params: downtimeParams,
  query: z.object({
    status: cardSchema.shape.status.optional(),
    owedToCad: z.stringbool().optional().describe('The back-entry queue (R3)'),
    coastGuard: z.stringbool().optional().describe('Coast Guard calls (G5)'),
    search: z.string().max(200).optional().describe('Words on the card or in its notes, or a phone number'),
    ...pageQuery,
  }),
  response: pageOf(cardViewSchema),
  async handle({ params, query }) {
    const { cards, backEntryCardIds } = await loadDowntime(params.downtimeId);
    const { status, owedToCad, coastGuard, search } = query;
    const matches = search === undefined ? () => true : cardSearch(search);
    const keep = (card: Card): boolean =>
      (status === undefined || card.status === status) &&
      (owedToCad === undefined || owedToCad === backEntryCardIds.has(card.id)) &&
      (coastGuard === undefined || coastGuard === (card.fields.coastGuard !== undefined)) &&
      matches(card);
    const { items, nextCursor } = page(cards.values(), query, ({ id }) => id, keep);
    const agency = await agencyFor(items);
    return { items: items.map((card) => viewOf(card, agency)), nextCursor };
  },
});

const getCard = route({
  method: 'GET',
  path: `${DOWNTIME}/cards/{cardId}`,
  operationId: 'getCard',
  summary: 'One card',
  roles: DISPATCHERS,
  params: cardParams,
  response: cardViewSchema,
  async handle({ params }) {
    const card = requireExactCard(await loadDowntime(params.downtimeId), params.cardId);
    return viewOf(card, await agencyFor([card]));
  },
});

const getCardHistory = route({
  method: 'GET',
  path: `${DOWNTIME}/cards/{cardId}/history`,
  operationId: 'getCardHistory',
  summary: "A card's events, with those of any card that was merged into it. The limit counts log entries.",
  roles: DISPATCHERS,
  params: cardParams,
  query: z.object(pageQuery),
  response: pageOf(
    z.looseObject({
      id: z.string(),
      type: z.string(),
      seq: z.int(),
      by: authorSchema,
      at: instant,
      recordedAt: instant,
    }),
  ),
  async handle({ params: { downtimeId, cardId }, query }) {
    const state = await loadDowntime(downtimeId);
    const { items: seqs, nextCursor } = page(requireExactCard(state, cardId).seqs, query, String);
    const entries = await Promise.all(seqs.map((seq) => readEntry(downtimeId, seq)));
    return {
      items: historyOf(
        state,
        cardId,
        entries.filter((entry) => entry !== undefined),
      ).map((event) => ({ ...event })),
      nextCursor,
    };
  },
});

const listRuns = route({
  method: 'GET',
  path: `${DOWNTIME}/runs`,
  operationId: 'listRuns',
  summary: "A unit's runs, latest first, with addresses and times for the EMR. A crew sees only its own.",
  roles: ['crew', ...DISPATCHERS],
  params: downtimeParams,
  query: z.object({ unitId: unitId.optional().describe("A crew's own units, if left out"), ...pageQuery }),
  response: pageOf(crewRunSchema),
  async handle({ params, query, user }) {
    const own = user.roles.includes('crew') ? unitsOfCrew(user.username, await warmAgency()) : undefined;
    const unitIds = query.unitId ? [query.unitId] : own;
    if (!unitIds) throw invalidField('unitId', 'is required');
    if (
      !mayAct(user, DISPATCHERS) &&
      !unitIds.every((id) => own?.some((each) => callSignKey(each) === callSignKey(id)))
    )
      throw forbidden('A crew can see only its own runs.');
    const state = await loadDowntime(params.downtimeId);
    const runs = unitIds.flatMap((id) => crewRuns(state, unitNamed(state, id) ?? id));
    return page(runs, query, ({ responseId }) => responseId);
  },
});

export const cardRoutes = [listCards, getCard, getCardHistory, listRuns];
