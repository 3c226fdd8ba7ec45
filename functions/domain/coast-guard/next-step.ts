import * as z from 'zod';
import type { CardFields } from '../cards/fields.ts';

const STEPS = {
  respond: 'EMS responds. Dispatch a unit as for any call.',
  askCondition: 'Ask whether the patient needs emergency care.',
  askWhoBegan: 'Ask who began the mission.',
  askAirService: 'Ask the air service whether ground transport is arranged.',
  askFacility: 'Ask the receiving facility for its preferred ambulance provider, and whether that provider can go.',
  arrangeBackup: 'The preferred provider cannot go. Arrange a backup.',
  arranged: 'Ground transport is arranged. Relay the rendezvous and ETA.',
  supervisor: 'The procedure does not cover this case. Ask the supervisor.',
} as const;
type Step = keyof typeof STEPS;

export const nextStepSchema = z.object({ step: z.enum(Object.keys(STEPS) as Step[]), text: z.string() });
export type NextStep = z.infer<typeof nextStepSchema>;

function stepForStablePatient(fields: CardFields): Step {
  switch (fields.missionBegunBy) {
    case undefined:
      return 'askWhoBegan';
    case 'regionalAirService':
      if (fields.groundTransportArranged === undefined) return 'askAirService';
      return fields.groundTransportArranged ? 'arranged' : 'supervisor';
    case 'receivingFacility':
      if (fields.preferredProviderCanGo === undefined) return 'askFacility';
      return fields.preferredProviderCanGo || fields.backupProvider ? 'arranged' : 'arrangeBackup';
    case 'otherAirService':
      return 'supervisor';
  }
}

function stepFor(fields: CardFields): Step {
  if (fields.coastGuard === 'emergency' || fields.patientCondition === 'needsEmergencyCare') return 'respond';
  return fields.patientCondition === 'stable' ? stepForStablePatient(fields) : 'askCondition';
}

/** What to do next about a Coast Guard call (G4). Any other card has no next step. */
export function coastGuardNextStep(fields: CardFields): NextStep | undefined {
  if (!fields.coastGuard) return undefined;
  const step = stepFor(fields);
  return { step, text: STEPS[step] };
}
