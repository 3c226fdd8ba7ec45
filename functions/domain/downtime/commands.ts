import type * as z from 'zod';
import type { Agency } from '../agency/schema.ts';
import { closingRules } from '../cards/closing.ts';
import { correctionRules } from '../cards/corrections.ts';
import { coastGuardRules } from '../coast-guard/rules.ts';
import { commandPostRules } from '../command-post/rules.ts';
import { lifecycleRules } from '../declaration/rules.ts';
import { dispatchRules } from '../dispatch/assign.ts';
import { callEntryRules } from '../dispatch/call-entry.ts';
import { crewRules } from '../dispatch/crew-rules.ts';
import { unitRules } from '../dispatch/unit-rules.ts';
import { flagRules } from '../flags/rules.ts';
import { hybridRules } from '../hybrid/rules.ts';
import type * as Log from '../log/rule.ts';
import { outsideAgencyRules } from '../outside-agencies/rules.ts';
import { pagingRules } from '../paging/rules.ts';
import { paperRules } from '../paper/rules.ts';
import { radioRules } from '../radio/rules.ts';
import { reviewRules } from '../review/rules.ts';
import type { EventBody } from './events.ts';
import type { State } from './state.ts';

export type Rule = Log.Rule<State, EventBody, Agency>;

const allRules = [
  ...lifecycleRules,
  ...callEntryRules,
  ...dispatchRules,
  ...crewRules,
  ...correctionRules,
  ...closingRules,
  ...outsideAgencyRules,
  ...paperRules,
  ...coastGuardRules,
  ...unitRules,
  ...radioRules,
  ...commandPostRules,
  ...hybridRules,
  ...flagRules,
  ...pagingRules,
  ...reviewRules,
];

/** A command as a client writes it. */
export type Command = z.input<(typeof allRules)[number]['schema']>;

/** A command before it is given its id. */
export type CommandDraft = Command extends infer Each ? (Each extends Command ? Omit<Each, 'id'> : never) : never;

export const rules: ReadonlyMap<string, Rule> = new Map(allRules.map((each) => [each.type, each]));
