import type { Card } from '../cards/card.ts';
import { requireKnownCall } from '../cards/checks.ts';
import { type CardFields, fieldWords } from '../cards/fields.ts';
import { keepsStruckOut, reviseHazard } from '../cards/hazards.ts';
import { requireCard, requireExactCard } from '../cards/lookup.ts';
import { moreUrgent } from '../cards/urgency.ts';
import { flag } from '../flags/state.ts';
import type { Context } from '../lifecycle/model.ts';
import { question } from '../problem.ts';
import type { EventBody, State } from '../units/model.ts';
import { keysOf, type Patch } from '../values.ts';

type Name = keyof CardFields;
type Value = NonNullable<CardFields[Name]> | null;

interface Edit {
  cardId: string;
  fields: Patch<CardFields>;
  seen?: Patch<CardFields>;
}

/** What a field is to hold. It is contested if the edit's author cannot have known what it held. */
interface Outcome {
  name: Name;
  value: Value;
  contested: boolean;
}

const show = (value: unknown): string => (value === null || value === undefined ? 'empty' : `"${String(value)}"`);

/** The newer value stands, except that no hazard is lost and no priority lowered by someone who had not seen it. */
function settle(state: State, card: Card, name: Name, { fields, seen = {} }: Edit, { at, late }: Context): Outcome {
  const [held, typed] = [card.fields[name] ?? null, fields[name] ?? null];
  const outdated = late && (card.editedAt[name] ?? at) > at;
  const contested = outdated || (seen[name] !== undefined && seen[name] !== held);
  const blind = late && seen[name] === undefined;
  if (name === 'hazard' && (contested || blind)) {
    const value = reviseHazard(card.fields.hazard, outdated ? null : seen.hazard, fields.hazard) ?? null;
    // Two people who each add a hazard do not disagree.
    const disagree = late || typed === null || keepsStruckOut(value, seen.hazard, fields.hazard);
    return { name, value, contested: value !== typed && disagree };
  }
  if (name === 'priority' && late && (contested || (blind && card.editedAt.priority))) {
    const [newer, older] = outdated ? [card.fields, fields] : [fields, card.fields];
    const value = moreUrgent(state, newer.priority, older.priority) ?? null;
    return { name, value, contested: contested || value !== typed };
  }
  return { name, value: outdated ? held : typed, contested };
}

/**
 * Edits name single fields, so two people collide only on the same one. A live edit is then questioned.
 * A late one cannot be: it is settled, and goes on the review list.
 */
export function edit(state: State, command: Edit, context: Context): EventBody[] {
  const { cardId, fields } = command;
  const card = requireCard(state, cardId);
  if (fields.disposition) requireKnownCall(card, command, context);
  // Whoever names a merged card is looking at that one.
  const { hazard = null, priority = null } = requireExactCard(state, cardId).fields;
  const seen = command.seen ?? (card.id === cardId ? {} : { hazard, priority });
  const outcomes = keysOf(fields)
    .filter((name) => fields[name] !== undefined && fields[name] !== (card.fields[name] ?? null))
    .map((name) => settle(state, card, name, { ...command, seen }, context));
  const clashes = outcomes.filter(({ contested }) => contested);
  if (clashes.length > 0 && !context.late) {
    const theirs = clashes.map(({ name }) => `${fieldWords(name)} to ${show(card.fields[name])}`).join(' and ');
    // The choice covers what was asked about, and no change that comes after it.
    const asked = Object.fromEntries(clashes.map(({ name }) => [name, card.fields[name] ?? null]));
    throw question('edited-meanwhile', `Someone has just changed ${theirs} on run ${card.runNumber}.`, [
      { label: 'Use mine', with: { seen: { ...seen, ...asked } } },
    ]);
  }
  const flags = clashes.map(({ name, value }) => {
    const other = value === fields[name] ? card.fields[name] : fields[name];
    const ending = name === 'hazard' && other ? ', which keeps both' : `; the other was ${show(other)}`;
    const message = `Two people changed ${fieldWords(name)} on run ${card.runNumber}. It is now ${show(value)}${ending}.`;
    return flag('disagreement', message, { cardId: card.id });
  });
  const applied = outcomes.filter(({ name, value }) => value !== (card.fields[name] ?? null));
  if (applied.length === 0) return flags;
  const patch = Object.fromEntries(applied.map(({ name, value }) => [name, value]));
  const was = Object.fromEntries(applied.map(({ name }) => [name, card.fields[name] ?? null]));
  return [{ type: 'CardEdited', cardId: card.id, fields: patch, ...(command.seen && { was }) }, ...flags];
}
