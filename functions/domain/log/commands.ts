import type * as z from 'zod';
import { cardRules } from '../cards/rules.ts';
import { coastGuardRules } from '../coast-guard/rules.ts';
import { commandPostRules } from '../command/rules.ts';
import { flagRules } from '../flags/rules.ts';
import { hybridRules } from '../hybrid/rules.ts';
import { lifecycleRules } from '../lifecycle/rules.ts';
import { pagingRules } from '../paging/rules.ts';
import { reviewRules } from '../review/rules.ts';
import { unitRules } from '../units/rules.ts';
import type { Rule } from './rule.ts';

const allRules = [
  ...lifecycleRules,
  ...cardRules,
  ...coastGuardRules,
  ...unitRules,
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
