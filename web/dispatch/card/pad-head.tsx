import { Fragment, type JSX } from 'preact';
import { dayOf } from '../../../functions/domain/calendar.ts';
import type { Card } from '../../../functions/domain/cards/card.ts';
import type { State } from '../../../functions/domain/downtime/state.ts';
import { send } from '../../sync/index.ts';
import { type Draft, isProvisional } from '../desk.ts';
import { CardFieldList, type Sheet } from './card-fields.tsx';
import { CAD_RECEIVED, CAD_SINCE, CAD_STATUS, CAD_UNITS } from './carry-over.ts';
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
  const blank = { cardId, value: undefined, near: receivedAt, save: async () => ({ ok: false }) as const };
  if (draft?.origin === 'carriedOver') {
    return (
      <Fragment key="carried over">
        <CardFieldList sheet={sheet} specs={[{ ...CAD_NUMBER, width: 6 }]} />
        <LiveField {...blank} spec={{ ...CAD_RECEIVED, width: 6 }} placeholder="1412, or ? if not known" />
        <LiveField {...blank} spec={{ ...CAD_UNITS, suggestions: state.units.keys() }} placeholder="None yet" />
        <LiveField {...blank} spec={CAD_STATUS} />
        <LiveField {...blank} spec={CAD_SINCE} placeholder="Now" />
      </Fragment>
    );
  }
  return (
    <>
      <LiveField
        cardId={cardId}
        spec={{ ...RECEIVED, label: `Received ${dayOf(receivedAt, state.setup.zone)}` }}
        value={receivedAt}
        near={receivedAt}
        save={(time, _seen, to) =>
          send({ type: 'CorrectReceivedTime', cardId, time: String(time ?? receivedAt) }, { to, quiet: true })
        }
      />
      <CardFieldList sheet={sheet} specs={[CALL_TAKER]} />
      {draft?.origin === 'onSite' ? (
        <LiveField {...blank} spec={{ ...UNIT, suggestions: state.units.keys() }} />
      ) : !card ? (
        <LiveField {...blank} spec={RUN_NUMBER} placeholder="Given when saved" />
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
