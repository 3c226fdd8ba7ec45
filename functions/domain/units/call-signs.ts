import type { ForkableMap } from '../log/forkable-map.ts';

/**
 * The same for `M3`, `m 3`, `M-3` and `M03`. A break between two numbers counts, because `1-11` is not `11-1`.
 * A call sign of punctuation alone is its own key.
 */
export function callSignKey(callSign: string): string {
  const parts = callSign
    .normalize('NFKC')
    .toUpperCase()
    .match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? [callSign];
  return parts
    .map((part) => part.replace(/^0+(?=\d)/, ''))
    .join(' ')
    .replace(/(?<!\d) | (?!\d)/g, '');
}

interface Listed {
  id: string;
  kind?: string;
}

/** `MEDIC3` for the medic unit M3: what it is called on the air. */
function spokenKey({ id, kind }: Listed): string | undefined {
  const [, initial, number] = /^(\p{L})\p{L}*(\d+)$/u.exec(callSignKey(id)) ?? [];
  return kind && initial && kind.toUpperCase().startsWith(initial) ? callSignKey(`${kind} ${number}`) : undefined;
}

/** Finds the listed unit that is meant, however it is spelled. A name that could be two units is neither. */
function directoryOf(units: readonly Listed[]): (typed: string) => string | undefined {
  const bySpokenKey = new Map<string | undefined, string | undefined>();
  for (const unit of units) {
    const key = spokenKey(unit);
    bySpokenKey.set(key, bySpokenKey.has(key) ? undefined : unit.id);
  }
  const byKey = new Map(units.toReversed().map(({ id }) => [callSignKey(id), id]));
  return (typed) => byKey.get(callSignKey(typed)) ?? bySpokenKey.get(callSignKey(typed));
}

export const unitAmong = (units: readonly Listed[], typed: string): string | undefined =>
  units.some(({ id }) => id === typed) ? typed : directoryOf(units)(typed);

interface Fleet {
  units: ForkableMap<Listed>;
}

/** The lineup's own call sign for what was typed. */
export const unitNamed = ({ units }: Fleet, typed: string): string | undefined =>
  units.has(typed) ? typed : unitAmong(units.values(), typed);

/** Where a command or an event can name units. */
interface Naming {
  unitId?: string;
  otherUnitId?: string;
  unitIds?: string[];
  units?: Listed[];
  responses?: { unitId: string }[];
}

/** A lineup that lists two spellings side by side means two units. */
function respellLineup(fleet: Fleet, listed: Listed[]): Listed[] {
  if (listed.every(({ id }) => fleet.units.has(id))) return listed;
  const find = directoryOf(fleet.units.values());
  const taken = new Set(listed.map(({ id }) => id));
  return listed.map((unit) => {
    const id = fleet.units.has(unit.id) ? undefined : find(unit.id);
    if (id === undefined || taken.has(id)) return unit;
    taken.add(id);
    return { ...unit, id };
  });
}

/** The command or event, with each call sign as the lineup spells it. One that it lacks keeps its first spelling. */
export function respelled<Subject extends object>(fleet: Fleet, subject: Subject): Subject {
  const { unitId, otherUnitId, unitIds, units, responses }: Naming = subject;
  if (!(otherUnitId ?? unitIds ?? units ?? responses) && (!unitId || fleet.units.has(unitId))) return subject;
  const strangers: Listed[] = [];
  const spell = (typed: string): string => {
    const id = unitNamed(fleet, typed) ?? unitAmong(strangers, typed);
    if (id === undefined) strangers.push({ id: typed });
    return id ?? typed;
  };
  return {
    ...subject,
    ...(unitId && { unitId: spell(unitId) }),
    ...(otherUnitId && { otherUnitId: spell(otherUnitId) }),
    ...(Array.isArray(unitIds) && { unitIds: unitIds.map(spell) }),
    ...(Array.isArray(units) && { units: respellLineup(fleet, units) }),
    ...(Array.isArray(responses) && { responses: responses.map((each) => ({ ...each, unitId: spell(each.unitId) })) }),
  };
}
