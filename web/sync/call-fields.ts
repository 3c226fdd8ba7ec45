import type { Card } from '../../functions/domain/cards/card.ts';
import { type CardFields, planShape } from '../../functions/domain/cards/fields.ts';

/** The fields with which to open a copy of a card. The supervisor's plan cannot be among them. */
export const callFieldsOf = ({ fields, runNumber }: Card): CardFields => ({
  ...(!fields.location && { description: `Copy of run ${runNumber}` }),
  ...Object.fromEntries(Object.entries(fields).filter(([name]) => !(name in planShape))),
});
