import type { Card } from '../../../../functions/domain/cards/card.ts';
import type { ResponseFields } from '../../../../functions/domain/cards/fields.ts';
import { type Mileage, newMileageDoubt } from '../../../../functions/domain/cards/mileage.ts';
import type { Instant } from '../../../../functions/domain/values.ts';
import { fieldsWords, type Step } from '../reading.ts';
import { type Clause, Question } from './clause.ts';
import type { Term } from './meaning.ts';

/** Where a response stands once the line is applied, which decides what a code or a mileage is of. */
export type Leg = 'responding' | 'onScene' | 'transporting' | 'delivered';

function takeCode(clause: Clause, leg: Leg): ResponseFields {
  const term = clause.take('code');
  if (!term) return {};
  const transport = leg === 'transporting' || leg === 'delivered' || /^transport/i.test(term.text);
  const [kind, most] = transport ? ['transport', 4] : ['response', 3];
  if (term.code >= 1 && term.code <= most) return { [`${kind}Code`]: term.code };
  // Many crews say "code 4" for "all is well".
  const lines = [...(term.code === 4 ? [clause.reworded(term, 'ok')] : []), clause.reworded(term, `"${term.text}"`)];
  throw new Question(`A ${kind} code is 1 to ${most}.`, lines);
}

/** Below this, a reading with no start to go with it is the trip meter's. */
const TRIP_METER_MILES = 500;

function takeMileage(clause: Clause, leg: Leg, held: Mileage): Mileage {
  const mileage: Mileage = {};
  const terms = clause.all('mileage');
  for (const term of terms) {
    const isTrip = (mileage.startMileage ?? held.startMileage) === undefined && term.miles < TRIP_METER_MILES;
    const arriving = isTrip ? 'totalMileage' : 'endMileage';
    const field = term.field ?? (leg === 'delivered' ? arriving : leg === 'transporting' ? 'startMileage' : undefined);
    if (!field || (!term.field && field === 'startMileage' && (held.startMileage ?? term.miles) !== term.miles)) {
      const lines = ['starting', 'ending'].map((end) => clause.reworded(term, `${end} mileage ${term.miles}`));
      throw new Question(`Is ${term.miles} the starting or the ending mileage?`, lines);
    }
    if (field in mileage) continue;
    mileage[field] = term.miles;
    clause.use(term);
  }
  const last = terms.at(-1);
  const doubt = newMileageDoubt(held, mileage);
  if (last && !clause.take('correction') && doubt)
    throw new Question(doubt, [clause.reworded(last, ''), clause.adding('correction')]);
  return mileage;
}

/** The parts of a unit's card that come along with a status: its code, its mileage, and who else is there. */
export function takeResponseFields(clause: Clause, leg: Leg, held: ResponseFields = {}): ResponseFields {
  const there = leg === 'onScene';
  const party = there ? clause.take('with')?.party : undefined;
  return {
    ...takeCode(clause, leg),
    ...takeMileage(clause, leg, held),
    ...(there && clause.take('first') && { firstOnScene: true }),
    ...(party && { onSceneWith: party }),
  };
}

export function fieldsSteps(unitId: string, card: Card, fields: ResponseFields, at?: Instant): Step[] {
  if (Object.keys(fields).length === 0) return [];
  return [{ says: fieldsWords(fields), command: { type: 'EditResponse', cardId: card.id, unitId, fields, at } }];
}

/** How many patients a crew finds is the call's count. How many it carries is only its own. */
export function patientCountSteps(clause: Clause, card: Card, leg: Leg, at?: Instant): Step[] {
  const patientCount = leg === 'onScene' ? clause.find('patients')?.count : undefined;
  if (patientCount === undefined || patientCount === card.fields.patientCount) return [];
  return [
    {
      says: fieldsWords({ patientCount }),
      command: { type: 'EditCard', cardId: card.id, fields: { patientCount }, at },
    },
  ];
}

const SAID_AS_IS: Term['kind'][] = ['remark', 'quoted', 'patients', 'with', 'first'];

/** Takes what is kept word for word: remarks, requests, quoted words, and any place that has no field of its own. */
export function takeRemarks(clause: Clause, { places = false } = {}): string | undefined {
  const isPlace = ({ kind }: Term): boolean => places && (kind === 'place' || kind === 'hospital');
  const terms = clause.rest.filter(
    (term) => SAID_AS_IS.includes(term.kind) || isPlace(term) || (term.kind === 'text' && term.verb !== 'hazard'),
  );
  clause.use(...terms);
  const said = terms.map((term) => {
    if (term.kind !== 'text') return isPlace(term) ? [clause.linkTo(term), term.text].join(' ').trim() : term.text;
    if (!term.words) throw new Question(term.verb === 'note' ? 'Add the note.' : 'Add what was said.');
    return term.words;
  });
  return said.join(', ') || undefined;
}
