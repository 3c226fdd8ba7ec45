import * as z from 'zod';
import { SUPERVISORS } from '../access/roles.ts';
import type { Agency } from '../agency/schema.ts';
import { comesAfter } from '../cards/numbering.ts';
import { flag } from '../flags/state.ts';
import { SCOPES, type Scope, type Setup } from '../lifecycle/events.ts';
import type { Context } from '../lifecycle/model.ts';
import { requirePhase } from '../lifecycle/phase.ts';
import { isWorse } from '../lifecycle/scope.ts';
import { isLive } from '../lifecycle/state.ts';
import { commandEnvelope } from '../log/rule.ts';
import { conflict, invalidField, type Refusal } from '../problem.ts';
import { earlier, localTime, secondsBetween } from '../time.ts';
import type { EventBody, State } from '../units/model.ts';
import { rule } from '../units/model.ts';
import { type Instant, instant, runNumber, text } from '../values.ts';
import type { Summary } from './summary.ts';

export const cause = text(500);

const declarationFields = {
  kind: z.enum(['planned', 'unplanned']),
  scope: z
    .enum(SCOPES)
    .default('cad')
    .describe('The mobile terminals alone (D7), CAD, or a total failure of power, computers and E-911'),
  drill: z.boolean().default(false),
  reason: cause.optional(),
  lastRunNumber: runNumber.optional().describe('The last run number that CAD used'),
  plannedStart: instant.optional(),
  plannedEnd: instant.optional(),
};

export const declarationSchema = z
  .strictObject({ ...commandEnvelope, id: commandEnvelope.id.optional(), ...declarationFields })
  .meta({ id: 'Declaration' });
export type Declaration = z.output<typeof declarationSchema>;

export function requireWindow(plannedStart: Instant | undefined, plannedEnd: Instant | undefined): void {
  if (plannedStart && plannedEnd && plannedEnd <= plannedStart)
    throw invalidField('plannedEnd', 'must be after the start');
}

export function lastRunNumberEvents(lastRunNumber: string | undefined, scope: Scope): EventBody[] {
  if (lastRunNumber === undefined) return [];
  if (scope === 'terminals')
    throw invalidField(
      'lastRunNumber',
      'is not needed, since CAD issues run numbers while only the terminals are down',
    );
  if (!/\d$/.test(lastRunNumber)) throw invalidField('lastRunNumber', 'must end in a digit, to be counted on from');
  return [{ type: 'LastRunNumberLogged', runNumber: lastRunNumber }];
}

/** The downtime that a declaration belongs to, if there already is one: two people who declare at once share it. */
export function downtimeToJoin(declaration: Declaration, open: readonly Summary[]): Summary | undefined {
  const { kind, scope, drill, plannedStart } = declaration;
  if (kind === 'planned') {
    return open.find((each) => each.phase === 'planned' && each.drill === drill && each.plannedStart === plannedStart);
  }
  if (drill)
    requireRoomToStart(
      { id: '', drill },
      open.filter((each) => !each.drill),
    );
  const alike = open.filter((each) => each.drill === drill);
  // If CAD fails while incidents are being carried over for planned work, they must not be left behind.
  return (
    alike.find(({ phase }) => isLive(phase)) ??
    alike.find(({ phase, openCards }) => phase === 'planned' && openCards > 0 && scope !== 'terminals')
  );
}

/** A console that was cut off may have noticed the failure this long before anyone else declared it. */
const HEAD_START_SECONDS = 3600;

/** The downtime that came and went while this declaration sat in an offline console. It must not sound the tone again. */
export function downtimeMissed({ kind, drill, late, at }: Declaration, all: readonly Summary[]): Summary | undefined {
  if (kind !== 'unplanned' || !late || !at) return undefined;
  return all.findLast(({ outages: [first], endedAt, ...each }) => {
    const spans = first && endedAt && at <= endedAt && secondsBetween(at, first.downAt) <= HEAD_START_SECONDS;
    return spans && each.drill === drill;
  });
}

/** A real outage goes ahead whatever drill is running. Nothing else may share the floor. */
export function noRoomToStart(
  { id, drill }: Pick<Summary, 'id' | 'drill'>,
  open: readonly Summary[],
): Refusal | undefined {
  const other = open.find((each) => each.id !== id && isLive(each.phase) && (drill || !each.drill));
  return (
    other &&
    conflict('another-downtime', `${other.drill ? 'Drill' : 'Downtime'} ${other.id} is under way. End it first.`)
  );
}

export function requireRoomToStart(downtime: Pick<Summary, 'id' | 'drill'>, open: readonly Summary[]): void {
  const refusal = noRoomToStart(downtime, open);
  if (refusal) throw refusal;
}

function setupOf({ name, zone, channels, checklists, targets, runNumberPrefix, codes }: Agency): Setup {
  return { agencyName: name, zone, channels, checklists, targets, runNumberPrefix, priorities: codes.priorities };
}

/** The events that begin a new log. The matrix starts from the standing lineup, so that the first call need not wait. */
export function openingEvents(
  declaration: Declaration,
  downtimeId: string,
  number: number,
  agency: Agency,
): EventBody[] {
  const { kind, scope, drill, reason, plannedStart, plannedEnd } = declaration;
  requireWindow(plannedStart, plannedEnd);
  const setup = setupOf(agency);
  return [
    { type: 'DowntimeDeclared', downtimeId, number, kind, scope, drill, reason, plannedStart, plannedEnd, setup },
    { type: 'UnitsJoined', units: agency.lineup.map(({ logins: _logins, ...unit }) => unit) },
    ...lastRunNumberEvents(declaration.lastRunNumber, scope),
  ];
}

/** A second voice's last run number counts if none is known, or if it shows that CAD got further. */
export function laterRunNumberEvents(
  { numbering }: State,
  lastRunNumber: string | undefined,
  scope: Scope,
): EventBody[] {
  const { last, logged = '' } = numbering;
  const events = lastRunNumberEvents(lastRunNumber, scope);
  return last === undefined || comesAfter(lastRunNumber ?? '', logged) ? events : [];
}

/** A number that was read off CAD before its latest failure does not say how far it got. */
export const hasFailedSince = ({ outages }: State, { at, late }: Pick<Context, 'at' | 'late'>): boolean =>
  late && outages.slice(1).some(({ downAt }) => at < downAt);

/** A report of a failure from before CAD last came back is old news, not a second failure. */
export const isOldNews = ({ phase, phaseSince }: State, { at, now }: Context): boolean =>
  phase === 'hybrid' && at < earlier(now, phaseSince);

export function flagOldNews({ phaseSince, setup: { zone } }: State, { at }: Context): EventBody[] {
  const times = `at ${localTime(at, zone)}, before it came back at ${localTime(phaseSince, zone)}`;
  return [flag('notApplied', `CAD was reported down ${times}. If it is down now, report that it has failed again.`)];
}

export function failAgain(state: State, { scope, reason }: Pick<Declaration, 'scope' | 'reason'>): EventBody[] {
  if (state.phase !== 'hybrid') return [];
  return [
    ...(scope === state.downtime.scope ? [] : [{ type: 'ScopeChanged', scope } as const]),
    { type: 'CadFailedAgain', reason },
  ];
}

export const joinDeclaration = rule('JoinDeclaration', {
  summary: 'Declare what is already declared. In hybrid time, CAD has failed again. A planned downtime starts early.',
  roles: SUPERVISORS,
  fields: () => declarationFields,
  decide(state, { kind, scope, reason, lastRunNumber }, context) {
    requirePhase(state, kind === 'planned' ? ['planned'] : ['planned', 'down', 'hybrid'], 'join the declaration');
    if (isOldNews(state, context)) return [{ type: 'DeclarationJoined', reason }, ...flagOldNews(state, context)];
    const failure = failAgain(state, { scope, reason });
    // A second voice can raise the scope of a running outage but never lower it.
    const raised = state.phase !== 'hybrid' && isWorse(scope, state.downtime.scope);
    return [
      { type: 'DeclarationJoined', reason },
      ...(raised ? [{ type: 'ScopeChanged', scope } as const] : []),
      ...failure,
      ...(kind === 'unplanned' && state.phase === 'planned' ? [{ type: 'DowntimeStarted' } as const] : []),
      ...(failure.length > 0
        ? lastRunNumberEvents(lastRunNumber, scope)
        : laterRunNumberEvents(state, lastRunNumber, scope)),
    ];
  },
});
