import type { JSX } from 'preact';
import { activeResponses, type Card, STAGE_WORDS, stageOf } from '../../functions/domain/cards/card.ts';
import { joined } from '../downtime/labels.ts';
import { Box, Pad } from './pad.tsx';
import { dateAndTime, Sheet, type Source, timeOf } from './sheet.tsx';

interface Props {
  source: Source;
  card?: Card;
}

/** What the police dispatcher needs (C6). The patient's age, gender and condition stay on the EMS card. */
function PolicePad({ source, card }: Props): JSX.Element {
  const fields = card?.fields ?? {};
  const police = card?.police;
  const units = card && activeResponses(card).map((each) => `${each.unitId} ${STAGE_WORDS[stageOf(each)]}`);
  return (
    <Pad title="For the police dispatcher">
      <Box label="Police card number" span={3} strong>
        {police?.number}
      </Box>
      <Box label="EMS run number" span={3}>
        {card?.runNumber}
      </Box>
      <Box label="Call received" span={3}>
        {card && dateAndTime(card.receivedAt, source)}
      </Box>
      <Box label="Asked for by, and when" span={3}>
        {police && `${police.by}, ${timeOf(police.at, source, card.receivedAt)}`}
      </Box>
      <Box label="Address" span={8} lines={1.5} strong>
        {fields.location ?? fields.rendezvous}
      </Box>
      <Box label="Apartment, business or room" span={4}>
        {fields.apartment}
      </Box>
      <Box label="HAZARD" span={12} lines={1.5} strong>
        {fields.hazard}
      </Box>
      <Box label="Why police are needed" span={12} lines={2}>
        {joined([police?.reason, fields.policeResponse])}
      </Box>
      <Box label="Incident type" span={4}>
        {fields.callType}
      </Box>
      <Box label="What happened" span={8} lines={2}>
        {fields.description}
      </Box>
      <Box label="Caller's name" span={4}>
        {fields.callerName}
      </Box>
      <Box label="Call-back number" span={3}>
        {fields.callbackNumber}
      </Box>
      <Box label="EMS units" span={5}>
        {units?.join(', ')}
      </Box>
      <Box label="Carried by" span={4}>
        {police?.delivered?.carriedBy}
      </Box>
      <Box label="Handed to" span={5}>
        {police?.delivered?.to}
      </Box>
      <Box label="Handed over at" span={3}>
        {timeOf(police?.delivered?.at, source, card?.receivedAt)}
      </Box>
    </Pad>
  );
}

/** Blank cards come two to a page. */
export function PoliceSheet({ source, card }: Props): JSX.Element {
  return (
    <Sheet source={source} title={joined(['Police card', card?.police?.number], ' ')}>
      <PolicePad source={source} card={card} />
      {!card && (
        <>
          <hr class="sheet-cut" />
          <PolicePad source={source} />
        </>
      )}
    </Sheet>
  );
}
