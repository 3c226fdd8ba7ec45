import { paperRules } from '../paper/rules.ts';
import { callEntryRules } from './call-entry.ts';
import { closingRules } from './closing.ts';
import { correctionRules } from './corrections.ts';
import { dispatchRules } from './dispatch.ts';
import { outsideAgencyRules } from './outside-agencies.ts';

export const cardRules = [
  ...callEntryRules,
  ...dispatchRules,
  ...correctionRules,
  ...closingRules,
  ...outsideAgencyRules,
  ...paperRules,
];
