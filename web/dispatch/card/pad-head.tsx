import type { JSX } from 'preact';
import type { Card } from '../../../functions/domain/cards/card.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { localDate } from '../../../functions/domain/time.ts';
import { send } from '../../sync/index.ts';
import { type Draft, isProvisional } from '../desk.ts';
import { CardFieldList, type Sheet } from './card-fields.tsx';
import { LiveField } from './live-field.tsx';
import { RECEIVED, RUN_NUMBER, UNIT } from './new-call.ts';
import { CAD_NUMBER, CALL_TAKER } from './specs.ts';

interface Props {
  sheet: Sheet;
  card?: Card;
  draft?: Draft;
  state: State;
}

/** The head of the pad: date and time, call-taker, run number. */
export function PadHead({ sheet, card, draft, state }: Props): JSX.Element {
  const { id: cardId, receivedAt } = sheet;
  const unsaved = async (): Promise<{ ok: false }> => ({ ok: false });
  return (
    <>
      <LiveField
        cardId={cardId}
        spec={{ ...RECEIVED, label: `Received ${localDate(receivedAt, state.setup.zone)}` }}
        value={receivedAt}
        near={receivedAt}
        save={(time, _seen, to) =>
          send({ type: 'CorrectReceivedTime', cardId, time: String(time ?? receivedAt) }, { to, quiet: true })
        }
      />
      <CardFieldList sheet={sheet} specs={[CALL_TAKER]} />
      {draft?.origin === 'onSite' ? (
        <LiveField
          {...{ cardId, value: undefined, near: receivedAt, save: unsaved }}
          spec={{ ...UNIT, suggestions: state.units.keys() }}
        />
      ) : draft?.origin === 'carriedOver' ? (
        <CardFieldList sheet={sheet} specs={[{ ...CAD_NUMBER, width: 4 }]} />
      ) : !card ? (
        <LiveField
          {...{ cardId, value: undefined, near: receivedAt, save: unsaved }}
          spec={RUN_NUMBER}
          placeholder="Given when saved"
        />
      ) : (
        <div class="field span-4">
          <span class="field-label">Run number</span>
          <span class="card-number">
            {card.runNumber}
            {card.provisionalNumber && !isProvisional(card) && (
              <span class="muted small"> was {card.provisionalNumber}</span>
            )}
          </span>
        </div>
      )}
    </>
  );
}
