import type { JSX } from 'preact';
import { ageWords } from '../../functions/domain/cards/age.ts';
import {
  type Card,
  numberHolder,
  type Response,
  STAGE_WORDS,
  STAGES,
  totalMileage,
} from '../../functions/domain/cards/card.ts';
import { milestonesOf } from '../../functions/domain/cards/milestones.ts';
import { joined } from '../downtime/labels.ts';
import { capitalized } from '../ui/status-badge.tsx';
import { CoastGuardPad } from './coast-guard-pad.tsx';
import { ANSWERS, asOptions, Box, Choice, Pad, YES_NO } from './pad.tsx';
import { dateAndTime, Sheet, type Source, timeOf } from './sheet.tsx';

interface Props {
  source: Source;
  /** Left out for a blank pad. */
  card?: Card;
}

const ORIGINS = { call: 'Call', onSite: 'On-site', carriedOver: 'From CAD' };
const BROKEN_OFF = { diverted: 'diverted', outOfService: 'went out of service', offDuty: 'went off duty' };

/** In the order of C2. */
function CallPad({ source, card }: Props): JSX.Element {
  const fields = card?.fields ?? {};
  return (
    <Pad>
      <Box label="Date and time received" span={3}>
        {card && dateAndTime(card.receivedAt, source)}
      </Box>
      <Box label="Call-taker id" span={2}>
        {fields.callTakerId}
      </Box>
      <Box label="Run number" span={3} strong>
        {joined([card?.runNumber, card?.provisionalNumber && `(was ${card.provisionalNumber})`], ' ')}
      </Box>
      <Choice label="Began as" span={4} options={ORIGINS} value={card?.origin === 'paper' ? 'call' : card?.origin} />
      <Box label="Address" span={7} strong>
        {fields.location}
      </Box>
      <Box label="Apartment, business or room" span={3}>
        {fields.apartment}
      </Box>
      <Choice label="Verified" span={2} options={YES_NO} value={fields.addressVerified} />
      <Box label="HAZARD" span={12} strong>
        {fields.hazard}
      </Box>
      <Box label="Call-back number" span={4}>
        {fields.callbackNumber}
      </Box>
      <Choice label="Source" span={8} options={asOptions(source.agency.codes.sources)} value={fields.source} />
      <Box label="Caller's name" span={4}>
        {fields.callerName}
      </Box>
      <Box label="Caller's address" span={4}>
        {fields.callerAddress}
      </Box>
      <Box label="Incident type" span={4}>
        {fields.callType}
      </Box>
      <Box label="What happened" span={12} lines={1.5}>
        {fields.description}
      </Box>
      <Choice label="Caller is with the patient" span={4} options={ANSWERS} value={fields.withPatient} />
      <Box label="Number of patients" span={2}>
        {fields.patientCount}
      </Box>
      <Box label="Age" span={2}>
        {ageWords(fields)}
      </Box>
      <Choice
        label="Age is in"
        span={4}
        options={{ years: 'Years', months: 'Months' }}
        value={Number.isInteger(fields.age) ? fields.ageUnit : undefined}
      />
      <Choice label="Conscious" span={4} options={ANSWERS} value={fields.conscious} />
      <Choice label="Breathing" span={4} options={ANSWERS} value={fields.breathing} />
      <Box label="Gender" span={4}>
        {fields.gender}
      </Box>
      <Box label="Dispatch code" span={3} strong>
        {fields.dispatchCode}
      </Box>
      <Box label="Priority" span={2} strong>
        {fields.priority}
      </Box>
      <Box label="Call taken by" span={4}>
        {fields.takenBy}
      </Box>
      <Box label="Site, if two are in use" span={3}>
        {fields.site}
      </Box>
      <Box label="Notes" span={12} lines={1.5}>
        {card?.notes.map(({ id, at, by, text, relayedTo }) => (
          <p key={id}>
            {timeOf(at, source, card.receivedAt)} {joined([by, relayedTo && `relayed to ${relayedTo}`], ', ')}: {text}
          </p>
        ))}
      </Box>
    </Pad>
  );
}

/** In the order of C3. */
function UnitPad({ source, card, response }: Props & { response?: Response }): JSX.Element {
  const fields = response?.fields ?? {};
  const holdsNumber = card && card.responses.length > 1 && numberHolder(card) === response?.unitId;
  const remarks = [holdsNumber && 'holds the run number', response?.brokenOff && BROKEN_OFF[response.brokenOff]];
  return (
    <Pad title={joined(['Unit', ...remarks], ', ')}>
      <Box label="Call sign" span={2} strong>
        {response?.unitId}
      </Box>
      <Box label="Responding from" span={4}>
        {fields.respondingFrom}
      </Box>
      <Box label="Controller" span={3}>
        {fields.controller}
      </Box>
      <Box label="Channel dispatcher" span={3}>
        {fields.channelDispatcher}
      </Box>
      {STAGES.map((stage) => (
        <Box key={stage} label={capitalized(STAGE_WORDS[stage])} span={2}>
          {timeOf(response?.times[stage], source, card?.receivedAt)}
        </Box>
      ))}
      {response?.milestones && (
        <Box label="Other times" span={12}>
          {joined(
            milestonesOf(response).map(
              ({ words, time }) => `${capitalized(words)} ${timeOf(time, source, card?.receivedAt)}`,
            ),
          )}
        </Box>
      )}
      <Choice label="Response code" span={2} options={asOptions([1, 2, 3])} value={fields.responseCode} />
      <Choice label="First on scene" span={2} options={YES_NO} value={fields.firstOnScene} />
      <Box label="On scene with" span={2}>
        {fields.onSceneWith}
      </Box>
      <Choice label="Transport code" span={3} options={asOptions([1, 2, 3, 4])} value={fields.transportCode} />
      <Box label="Destination" span={3}>
        {fields.destination}
      </Box>
      <Box label="Start mileage" span={2}>
        {fields.startMileage}
      </Box>
      <Box label="End mileage" span={2}>
        {fields.endMileage}
      </Box>
      <Box label="Total mileage" span={2}>
        {response && totalMileage(response)}
      </Box>
      <Box label="Available from" span={3}>
        {fields.availableFrom}
      </Box>
      <Box label="Disposition code" span={3}>
        {fields.disposition}
      </Box>
    </Pad>
  );
}

function policeWords({ police, receivedAt }: Card, source: Source): string | undefined {
  if (!police) return undefined;
  const { number, delivered } = police;
  return `${number}, ${delivered ? `handed over ${timeOf(delivered.at, source, receivedAt)}` : 'NOT HANDED OVER'}`;
}

function OutcomePad({ source, card }: Props): JSX.Element {
  const fields = card?.fields ?? {};
  const time = (at?: string): string => timeOf(at, source, card?.receivedAt);
  const plan = joined([
    fields.emsResponse && `EMS: ${fields.emsResponse}`,
    fields.fireResponse && `Fire: ${fields.fireResponse}`,
    fields.policeResponse && `Police: ${fields.policeResponse}`,
  ]);
  return (
    <Pad title="Other agencies and outcome">
      {plan && (
        <Box label="Response set by the supervisor" span={12}>
          {plan}
        </Box>
      )}
      <Box label="Police card, and when handed over" span={5}>
        {card && policeWords(card, source)}
      </Box>
      <Box label="Agencies called: who, and when" span={7}>
        {joined(card?.notifications.map(({ agency, contact, at }) => joined([agency, contact, time(at)], ', ')) ?? [])}
      </Box>
      <Box label="Dry run: canceled at" span={2}>
        {time(fields.cancelledAt)}
      </Box>
      <Box label="Disposition code" span={3}>
        {fields.disposition}
      </Box>
      <Box label="CAD number" span={3}>
        {fields.cadNumber}
      </Box>
      <Box label="Entered in CAD by, and when" span={4}>
        {card?.entered
          ? `${card.entered.by}, ${time(card.entered.at)}`
          : card?.heldByCad === 'throughout' && 'Not needed: CAD took the call'}
      </Box>
    </Pad>
  );
}

function notAnIncident({ status, ended, mergedInto }: Card, { state }: Source): string | undefined {
  if (status === 'void') return `VOID: ${ended?.reason}`;
  return mergedInto && `MERGED into run ${state?.cards.get(mergedInto)?.runNumber}. Use that card.`;
}

/** One card, or a blank one. A card that is still open has room for one more unit. */
export function CardSheet({ source, card }: Props): JSX.Element {
  const warning = card && notAnIncident(card, source);
  const spareUnits = card ? Number(card.status === 'open') : 2;
  return (
    <Sheet source={source} title={card ? `Run ${card.runNumber}` : 'Call card'}>
      {warning && <p class="sheet-warning">{warning}</p>}
      <CallPad source={source} card={card} />
      {card?.fields.coastGuard && <CoastGuardPad source={source} card={card} />}
      {card?.responses.map((response) => (
        <UnitPad key={response.id} source={source} card={card} response={response} />
      ))}
      {Array.from({ length: spareUnits }, (_, index) => (
        <UnitPad key={index} source={source} />
      ))}
      <OutcomePad source={source} card={card} />
    </Sheet>
  );
}
