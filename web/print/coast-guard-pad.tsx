import type { JSX } from 'preact';
import type { Card } from '../../functions/domain/cards/card.ts';
import { coastGuardNextStep } from '../../functions/domain/coast-guard/next-step.ts';
import { joined } from '../downtime/labels.ts';
import { Box, Choice, Pad, YES_NO } from './pad.tsx';
import { type Source, timeOf } from './sheet.tsx';

const KINDS = { emergency: 'Emergency', transfer: 'Transfer' };
const CONDITIONS = { needsEmergencyCare: 'Needs emergency care', stable: 'Stable' };
const BEGINNERS = {
  regionalAirService: 'Regional air service',
  otherAirService: 'Another air service',
  receivingFacility: 'Receiving facility',
};

/** G2 to G5. Without a card it is blank, and has the boxes for both kinds of call. */
export function CoastGuardPad({ source, card }: { source: Source; card?: Card }): JSX.Element {
  const fields = card?.fields ?? {};
  const told = card?.supervisorTold;
  const time = (at?: string): string => timeOf(at, source, card?.receivedAt);
  return (
    <Pad title="Coast Guard">
      <Choice label="Request" span={4} options={KINDS} value={fields.coastGuard} />
      <Box label="Caller's rank" span={2}>
        {fields.callerRank}
      </Box>
      <Box label="Caller's unit" span={3}>
        {fields.callerUnit}
      </Box>
      <Box label="Supervisor told, and when" span={3}>
        {told && joined([told.name, time(told.at)], ', ')}
      </Box>
      <Box label="Active incident area" span={5}>
        {fields.incidentArea}
      </Box>
      <Box label="Rendezvous" span={5} strong>
        {fields.rendezvous}
      </Box>
      <Box label="ETA" span={2} strong>
        {time(fields.rendezvousEta)}
      </Box>
      <Box label="Docks, ramps, obstacles, landing zone" span={7}>
        {fields.specialConditions}
      </Box>
      <Box label="Other resources called" span={5}>
        {fields.otherResources}
      </Box>
      {fields.coastGuard !== 'emergency' && (
        <>
          <Box label="Transfer from: facility and contact" span={4}>
            {joined([fields.fromFacility, fields.fromContact], ', ')}
          </Box>
          <Box label="Transfer to: facility and contact" span={4}>
            {joined([fields.toFacility, fields.toContact], ', ')}
          </Box>
          <Box label="Patient type or specialty needs" span={4}>
            {fields.patientNeeds}
          </Box>
          <Choice label="Patient" span={4} options={CONDITIONS} value={fields.patientCondition} />
          <Choice label="Mission begun by" span={8} options={BEGINNERS} value={fields.missionBegunBy} />
          <Choice label="Ground transport arranged" span={3} options={YES_NO} value={fields.groundTransportArranged} />
          <Box label="Preferred provider" span={4}>
            {fields.preferredProvider}
          </Box>
          <Choice label="It can go" span={2} options={YES_NO} value={fields.preferredProviderCanGo} />
          <Box label="Backup provider" span={3}>
            {fields.backupProvider}
          </Box>
        </>
      )}
      {card?.status === 'open' && (
        <Box label="Next step" span={12}>
          {coastGuardNextStep(fields, source.agency)?.text}
        </Box>
      )}
    </Pad>
  );
}
