import { expect, it } from 'vitest';
import { coastGuardNextStep } from '../../functions/domain/coast-guard/next-step.ts';

const TRANSFER = { coastGuard: 'transfer', patientCondition: 'stable', missionBegunBy: 'regionalAirService' };
const airport = { name: 'Airport fire', phone: '555-0171' };
const named = { name: 'Regional air service', phone: '555-0175' };
const marked = { name: 'Osprey One', phone: '555-0176', airService: true };

it.each([
  [[airport, named, marked], 'Osprey One: 555-0176.', '555-0176'],
  [[airport, named], 'Regional air service: 555-0175.', '555-0175'],
  [[airport], 'The agency’s settings have no number for it.', undefined],
])('G4 gives the number to call, among %j', (outsideAgencies, ending, phone) => {
  expect(coastGuardNextStep(TRANSFER, { outsideAgencies })).toEqual({
    step: 'askAirService',
    text: `Ask the air service whether ground transport is arranged. ${ending}`,
    phone,
  });
});
