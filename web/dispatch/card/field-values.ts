import { ageWords, readAge } from '../../../functions/domain/cards/age.ts';
import type { CardFields } from '../../../functions/domain/cards/fields.ts';
import type { Patch } from '../../../functions/domain/values.ts';
import type { Spec, Value } from './specs.ts';

/** Each box of the form is one field of the card, except that the age's also holds its unit and whether it is a guess. */
export const valueOn = (fields: CardFields, { name, kind }: Spec<keyof CardFields>): Value =>
  kind === 'age' ? ageWords(fields) : fields[name];

export function patchFor({ name, kind }: Spec, value: Value): Patch<CardFields> {
  if (kind !== 'age') return { [name]: value ?? null };
  return { age: null, ageUnit: null, ageApproximate: null, ...(value !== undefined && readAge(String(value))) };
}
