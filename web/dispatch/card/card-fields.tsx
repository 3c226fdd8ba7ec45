import type { JSX } from 'preact';
import type { Card } from '../../../functions/domain/cards/card.ts';
import type { CardFields } from '../../../functions/domain/cards/fields.ts';
import { send } from '../../sync/index.ts';
import { patchFor, valueOn } from './field-values.ts';
import { LiveField } from './live-field.tsx';
import type { Spec } from './specs.ts';

/** A card, or a call that is about to become one. */
export type Sheet = Pick<Card, 'id' | 'receivedAt' | 'fields'>;

interface Props {
  sheet: Sheet;
  specs: readonly Spec<keyof CardFields>[];
  /** The supervisor's fields have a command of their own. */
  plan?: boolean;
}

export function CardFieldList({ sheet: { id: cardId, receivedAt, fields }, specs, plan }: Props): JSX.Element {
  return (
    <>
      {specs.map((spec) => (
        <LiveField
          key={spec.name}
          {...{ cardId, spec }}
          value={valueOn(fields, spec)}
          near={receivedAt}
          placeholder={spec.kind === 'age' ? '45, 6 mo, about 70' : undefined}
          save={(value, seen, to) => {
            const edit = { cardId, fields: patchFor(spec, value) };
            const was = (seen === valueOn(fields, spec) ? fields : patchFor(spec, seen))[spec.name] ?? null;
            return send(
              plan ? { type: 'PlanResponse', ...edit } : { type: 'EditCard', ...edit, seen: { [spec.name]: was } },
              { to, quiet: true },
            );
          }}
        />
      ))}
    </>
  );
}
