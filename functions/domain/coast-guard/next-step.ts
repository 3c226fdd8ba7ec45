import * as z from 'zod';
import type { Agency } from '../agency/schema.ts';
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

export const nextStepSchema = z.object({
  step: z.enum(Object.keys(STEPS) as Step[]),
  text: z.string(),
  phone: z.string().optional().describe('The number to call'),
});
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

type OutsideAgencies = Pick<Agency, 'outsideAgencies'>;

const AIR_SERVICE_NAME = /\bair[ -]?(?:service|ambulance|med|care|evac|rescue)|flight|medevac|helicopter/i;

/** Those that are marked as the air service, or else those that are named like one. */
function airServices({ outsideAgencies }: OutsideAgencies): Agency['outsideAgencies'] {
  const marked = outsideAgencies.filter(({ airService }) => airService);
  const named = outsideAgencies.filter(({ name, airService }) => airService !== false && AIR_SERVICE_NAME.test(name));
  return (marked.length > 0 ? marked : named).filter(({ phone }) => phone);
}

/** What to do next about a Coast Guard call (G4). Any other card has no next step. */
export function coastGuardNextStep(fields: CardFields, agency: OutsideAgencies | undefined): NextStep | undefined {
  if (!fields.coastGuard) return undefined;
  const step = stepFor(fields);
  if (step !== 'askAirService') return { step, text: STEPS[step] };
  const services = agency ? airServices(agency) : [];
  const numbers = services.map(({ name, phone }) => `${name}: ${phone}.`).join(' ');
  return {
    step,
    text: `${STEPS[step]} ${numbers || 'The agency’s settings have no number for it.'}`,
    phone: services[0]?.phone,
  };
}
