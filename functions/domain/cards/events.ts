import type { Instant, Patch } from '../values.ts';
import type { Briefing } from './briefing.ts';
import type { Card, Response, Stage, Times } from './card.ts';
import type { CardFields, ResponseFields } from './fields.ts';
import type { Milestone } from './milestones.ts';

type OnCard<Body> = Body & { cardId: string };
type OnResponse<Body> = OnCard<Body & { responseId: string; unitId: string }>;

export type CardEvent =
  | { type: 'LastRunNumberLogged'; runNumber: string }
  | OnCard<{
      type: 'CardOpened';
      runNumber: string;
      /** The number was the next in this downtime's series, and not one that the card came with. */
      issued?: true;
      provisionalNumber?: string;
      origin: Card['origin'];
      receivedAt: Instant;
      fields: CardFields;
    }>
  | OnCard<{
      type: 'CardEdited';
      fields: Patch<CardFields>;
      /** What it replaced, which may not be what its author's desk showed. */
      was?: Patch<CardFields>;
    }>
  | OnCard<{ type: 'ReceivedTimeCorrected'; time: Instant; was: Instant; reason?: string }>
  | OnCard<{ type: 'NoteAdded'; text: string; relayedTo?: string }>
  | OnCard<{ type: 'AgencyNotified'; agency: string; contact?: string }>
  | OnCard<{ type: 'PoliceCardMade'; number: string; reason?: string }>
  | OnCard<{ type: 'PoliceCardDelivered'; to?: string; carriedBy?: string }>
  | OnCard<{ type: 'SupervisorTold'; name?: string }>
  | OnCard<{ type: 'DuplicateDismissed'; otherCardId: string }>
  | OnCard<{ type: 'CallQueued'; unitId: string }>
  | OnCard<{ type: 'CallUnqueued' }>
  | OnResponse<{ type: 'UnitAssigned'; als: boolean; times: Times; fields: ResponseFields; knows?: Briefing }>
  | OnResponse<{ type: 'CrewTold'; news: string[]; knows?: Briefing }>
  | OnResponse<{ type: 'AssignmentWithdrawn'; reason?: string }>
  | OnResponse<{
      type: 'TimeRecorded';
      stage: Stage;
      time: Instant;
      brokenOff?: Response['brokenOff'];
      stoodDown?: true;
      /** Nobody said it. It follows from the unit's status of that moment. */
      inferred?: true;
    }>
  | OnResponse<{ type: 'TimeCorrected'; stage: Stage; time: Instant | null; was?: Instant; reason?: string }>
  | OnResponse<{
      type: 'MilestoneRecorded';
      milestone: Milestone;
      time: Instant | null;
      from?: string;
      was?: Instant;
      reason?: string;
    }>
  | OnResponse<{ type: 'ResponseEdited'; fields: Patch<ResponseFields> }>
  | OnResponse<{ type: 'EmrChecked' }>
  | OnCard<{ type: 'CardClosed'; time: Instant; reason?: string; handedToCad?: true }>
  | OnCard<{ type: 'CardVoided'; reason: string }>
  | OnCard<{ type: 'CardMerged'; intoCardId: string }>
  | OnCard<{ type: 'CardReopened'; reason?: string }>
  | OnCard<{ type: 'HandedCallChecked' }>
  | OnCard<{ type: 'BackEntryClaimed' }>
  | OnCard<{ type: 'BackEntryReleased' }>
  | OnCard<{ type: 'CardEnteredInCad' }>
  | OnCard<{ type: 'BackEntryUndone' }>;
