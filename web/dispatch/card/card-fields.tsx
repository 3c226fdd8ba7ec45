import type { JSX } from 'preact';
import type { Card } from '../../../functions/domain/cards/card.ts';
import type { CardFields } from '../../../functions/domain/cards/fields.ts';
import { send } from '../../sync/index.ts';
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
          value={fields[spec.name]}
          near={receivedAt}
          save={(value, seen, to) => {
            const edit = { cardId, fields: { [spec.name]: value ?? null } };
            return send(
              plan
                ? { type: 'PlanResponse', ...edit }
                : { type: 'EditCard', ...edit, seen: { [spec.name]: seen ?? null } },
              { to, quiet: true },
            );
          }}
        />
      ))}
    </>
  );
}
