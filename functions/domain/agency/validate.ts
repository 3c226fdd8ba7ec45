import { type FieldError, invalid, parseOrRefuse } from '../problem.ts';
import { toE164 } from './phone.ts';
import { radioWordErrors } from './radio-words.ts';
import { scheduleErrors } from './schedules.ts';
import { type Agency, agencySchema, CHECKLIST_HOLDERS } from './schema.ts';

/** The agency is one DynamoDB item, and much of it is copied into each downtime's first entry. */
const MAX_BYTES = 250_000;

function repeatedIds(field: string, items: readonly { id: string }[]): FieldError[] {
  const ids = items.map(({ id }) => id);
  return ids.flatMap((id, index) =>
    ids.indexOf(id) < index ? [{ field: `${field}[${index}].id`, message: `"${id}" is used twice` }] : [],
  );
}

function unknownPeople({ tree, people, schedules }: Agency): FieldError[] {
  const known = new Set([...people, ...schedules].map(({ id }) => id));
  const fault = `is not one of the people${schedules.length > 0 ? ' or schedules' : ''}`;
  return tree.flatMap((branch, b) =>
    branch.tiers.flatMap((tier, t) =>
      tier.flatMap((id, p) =>
        known.has(id) ? [] : [{ field: `tree[${b}].tiers[${t}][${p}]`, message: `"${id}" ${fault}` }],
      ),
    ),
  );
}

function unknownHolders({ checklists, tree }: Agency): FieldError[] {
  const known = new Set([...CHECKLIST_HOLDERS, ...tree.map(({ id }) => id)]);
  const choices = `is neither a branch of the tree nor one of ${CHECKLIST_HOLDERS.join(', ')}`;
  return checklists.flatMap(({ holders = [] }, c) =>
    holders.flatMap((id, h) =>
      known.has(id) ? [] : [{ field: `checklists[${c}].holders[${h}]`, message: `"${id}" ${choices}` }],
    ),
  );
}

/** Checks an agency file and returns it with its defaults filled in and people's phones in E.164 form. */
export function validateAgency(input: unknown): Agency {
  const agency = parseOrRefuse(agencySchema, input);
  const errors = [
    ...(['people', 'tree', 'schedules', 'lineup', 'channels', 'hospitals', 'checklists'] as const).flatMap((field) =>
      repeatedIds(field, agency[field]),
    ),
    ...agency.checklists.flatMap(({ items }, index) => repeatedIds(`checklists[${index}].items`, items)),
    ...repeatedIds('survey.questions', agency.survey.questions),
    ...unknownPeople(agency),
    ...scheduleErrors(agency.schedules, agency.people, agency.tree),
    ...unknownHolders(agency),
    ...radioWordErrors(agency),
  ];
  /** The same fields, with the named one in E.164 form if it is given. */
  function withNumber<Holder extends object>(holder: Holder, name: keyof Holder & string, at: string): Holder {
    const written = holder[name];
    if (typeof written !== 'string') return holder;
    const number = toE164(written, agency.country);
    const fault = name === 'phone' ? 'cannot receive a text' : 'cannot be called';
    if (!number) errors.push({ field: `${at}.${name}`, message: `"${written}" ${fault}` });
    return { ...holder, [name]: number };
  }
  const people = agency.people.map((person, index) =>
    withNumber(withNumber(person, 'phone', `people[${index}]`), 'landline', `people[${index}]`),
  );
  const paging = withNumber(agency.paging, 'callbackNumber', 'paging');
  const bytes = new TextEncoder().encode(JSON.stringify(agency)).length;
  if (bytes > MAX_BYTES)
    errors.push({ field: '', message: `The agency takes ${bytes} bytes; the limit is ${MAX_BYTES}` });
  if (errors.length > 0) throw invalid(errors);
  return { ...agency, people, paging };
}
