import * as z from 'zod';
import { instant, longText, patchOf, runNumber, shortText, text } from '../values.ts';

const line = text(500);
const answer = z.enum(['yes', 'no', 'unknown']);

/** The call-taker's part of a card, in the order of the pad (C2). Every field is optional. */
const callSchema = z.lazy(() =>
  z.strictObject({
    callTakerId: shortText,
    location: line,
    apartment: shortText.describe('Apartment, business or room'),
    addressVerified: z.boolean(),
    callbackNumber: text(60),
    source: shortText,
    callerName: shortText,
    callerAddress: line,
    callType: shortText,
    description: longText.describe('What happened'),
    withPatient: answer,
    patientCount: z.int().min(0).max(9999),
    age: z.number().min(0).max(200),
    ageUnit: z.enum(['years', 'months']),
    ageApproximate: z.boolean(),
    conscious: answer,
    breathing: answer,
    gender: text(40),
    dispatchCode: text(40).describe('Taken as typed'),
    takenBy: shortText,
    priority: text(40),
    hazard: text(2000).describe('Shown prominently wherever the card is'),
    site: shortText.describe('Where the call was tracked, when two sites are in use (D5)'),
    cadNumber: runNumber,
    disposition: shortText,
    cancelledAt: instant.describe('When a call with no transport was canceled (C5)'),
  }),
);

/** Coast Guard calls (G2 to G5). Setting `coastGuard` makes a card one. */
const coastGuardSchema = z.lazy(() =>
  z.strictObject({
    coastGuard: z.enum(['emergency', 'transfer']),
    callerRank: shortText,
    callerUnit: shortText,
    incidentArea: line,
    specialConditions: line.describe('Docks, ramps, obstacles, landing zone'),
    rendezvous: line,
    rendezvousEta: instant,
    otherResources: line.describe('Such as harbor patrol or private ambulances'),
    fromFacility: shortText,
    fromContact: shortText,
    toFacility: shortText,
    toContact: shortText,
    patientNeeds: line.describe('Patient type or specialty needs'),
    patientCondition: z.enum(['needsEmergencyCare', 'stable']),
    missionBegunBy: z.enum(['regionalAirService', 'otherAirService', 'receivingFacility']),
    groundTransportArranged: z.boolean(),
    preferredProvider: shortText,
    preferredProviderCanGo: z.boolean(),
    backupProvider: shortText,
  }),
);

/** The Dispatch Group supervisor's decisions about a card (K3). */
export const planShape = {
  rank: z.int().min(1).max(9999).describe('Order among waiting calls of the same priority'),
  emsResponse: shortText,
  fireResponse: shortText,
  policeResponse: shortText,
};

const editableSchema = z.lazy(() => callSchema.unwrap().extend(coastGuardSchema.unwrap().shape));

export const newCardFieldsSchema = z.lazy(() => editableSchema.unwrap().partial()).meta({ id: 'NewCardFields' });
export const cardPatchSchema = z.lazy(() => patchOf(editableSchema.unwrap().shape)).meta({ id: 'CardPatch' });
export type CardFields = z.infer<typeof newCardFieldsSchema> & Partial<z.infer<z.ZodObject<typeof planShape>>>;

const mileage = z.number().min(0).max(9_999_999);

/** A unit's part of a card (C3, C5). */
const responseSchema = z.lazy(() =>
  z.strictObject({
    respondingFrom: shortText,
    controller: shortText,
    channelDispatcher: shortText,
    responseCode: z.int().min(1).max(3),
    firstOnScene: z.boolean(),
    onSceneWith: shortText.describe('Fire, police, sheriff or another agency'),
    transportCode: z.int().min(1).max(4),
    destination: shortText,
    disposition: shortText.describe('The patient disposition of a transport, or the disposition of a dry run'),
    startMileage: mileage,
    endMileage: mileage,
    totalMileage: mileage.describe('Worked out from the start and end, if left out'),
    availableFrom: shortText.describe('Where it became available'),
  }),
);

export const responseFieldsSchema = z.lazy(() => responseSchema.unwrap().partial()).meta({ id: 'ResponseFields' });
export const responsePatchSchema = z.lazy(() => patchOf(responseSchema.unwrap().shape)).meta({ id: 'ResponsePatch' });
export type ResponseFields = z.infer<typeof responseFieldsSchema>;

/** `callbackNumber` as `callback number`, for messages. */
export const fieldWords = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
