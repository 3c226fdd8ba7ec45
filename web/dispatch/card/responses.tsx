import type { JSX } from 'preact';
import type { Agency } from '../../../functions/domain/agency/schema.ts';
import {
  type Card,
  isTransport,
  numberHolder,
  type Response,
  STAGE_WORDS,
  STAGES,
  stageOf,
  totalMileage,
} from '../../../functions/domain/cards/card.ts';
import { fieldWords, type ResponseFields } from '../../../functions/domain/cards/fields.ts';
import { addressOf } from '../../../functions/domain/cards/lookup.ts';
import { type Mileage, newMileageDoubt } from '../../../functions/domain/cards/mileage.ts';
import { milestonesOf } from '../../../functions/domain/cards/milestones.ts';
import { Unreadable } from '../../../functions/domain/unreadable.ts';
import { send } from '../../sync/index.ts';
import { Badge, Button, capitalized, confirmAction, StatusBadge } from '../../ui/index.ts';
import { notBefore } from '../command-line/reading.ts';
import { sendHere } from '../send-entry.ts';
import { LiveField } from './live-field.tsx';
import { responseSpecs, type Spec } from './specs.ts';

interface Props {
  card: Card;
  response: Response;
}

/** Mileage that cannot be right is saved only on the dispatcher's word. Otherwise it stays in its box, with the reason. */
async function checkMileage({ unitId, fields }: Response, change: Mileage): Promise<void> {
  const doubt = newMileageDoubt(fields, change);
  if (doubt && !(await confirmAction(`Is ${unitId}’s mileage right?`, doubt, 'Save it as typed')))
    throw new Unreadable(`Not saved. ${doubt}`);
}

export function ResponseFieldList(props: Props & { specs: readonly Spec<keyof ResponseFields>[] }): JSX.Element {
  const { card, response, specs } = props;
  return (
    <>
      {specs.map((spec) => (
        <LiveField
          key={spec.name}
          cardId={card.id}
          part={`${response.id}/`}
          spec={spec}
          value={response.fields[spec.name]}
          near={card.receivedAt}
          placeholder={spec.name === 'totalMileage' ? totalMileage(response)?.toString() : undefined}
          save={async (value, _seen, to) => {
            if (spec.kind === 'mileage' && value !== undefined) await checkMileage(response, { [spec.name]: value });
            return send(
              { type: 'EditResponse', ...addressOf(card, response), fields: { [spec.name]: value ?? null } },
              { to, quiet: true },
            );
          }}
        />
      ))}
    </>
  );
}

function Times({ card, response }: Props): JSX.Element {
  const { times } = response;
  return (
    <>
      {STAGES.map((stage, index) => {
        const previous = STAGES.slice(0, index).reduce((time, each) => times[each] ?? time, card.receivedAt);
        return (
          <LiveField
            key={stage}
            cardId={card.id}
            part={`${response.id}/`}
            spec={{ name: stage, label: capitalized(STAGE_WORDS[stage]), width: 2, kind: 'time' }}
            value={times[stage]}
            near={previous}
            save={(value, _seen, to) => {
              const time = notBefore(value?.toString(), previous) ?? null;
              return send({ type: 'CorrectTime', ...addressOf(card, response), stage, time }, { to, quiet: true });
            }}
          />
        );
      })}
      {milestonesOf(response).map(({ milestone, words, time }) => (
        <LiveField
          key={milestone}
          cardId={card.id}
          part={`${response.id}/`}
          spec={{ name: milestone, label: capitalized(words), width: milestone === 'diverted' ? 6 : 2, kind: 'time' }}
          value={time}
          near={time}
          save={(value, _seen, to) =>
            send(
              { type: 'CorrectMilestone', ...addressOf(card, response), milestone, time: value?.toString() ?? null },
              { to, quiet: true },
            )
          }
        />
      ))}
    </>
  );
}

async function withdraw({ card, response }: Props): Promise<void> {
  const detail =
    'For a unit that was put on this card by mistake. If it was sent and then canceled, make it available.';
  if (await confirmAction(`Take ${response.unitId} off run ${card.runNumber}?`, detail, 'Take it off', 'danger'))
    await sendHere({ type: 'WithdrawAssignment', ...addressOf(card, response) });
}

/** One unit's part of the card. Typing over a time corrects it, and emptying one takes the status back. */
export function ResponseSection({ card, response, agency }: Props & { agency: Agency }): JSX.Element {
  const { unitId, als, brokenOff } = response;
  return (
    <fieldset class="response" aria-label={unitId}>
      <div class="row">
        <strong>{unitId}</strong>
        <StatusBadge status={stageOf(response)} />
        {als && <span class="muted small">ALS</span>}
        {card.responses.length > 1 && numberHolder(card) === unitId && (
          <span class="muted small">holds the run number</span>
        )}
        {brokenOff && <Badge tone="warn">Left: {fieldWords(brokenOff)}</Badge>}
        <span class="grow" />
        <Button kind="quiet" size="small" onClick={() => withdraw({ card, response })}>
          Wrong unit
        </Button>
      </div>
      <div class="pad">
        <Times {...{ card, response }} />
        <ResponseFieldList {...{ card, response }} specs={responseSpecs(agency, isTransport(response))} />
      </div>
    </fieldset>
  );
}
