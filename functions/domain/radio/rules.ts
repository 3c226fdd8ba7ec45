import { maydayRules } from './mayday.ts';
import { milestoneRules } from './milestones.ts';
import { swapRules } from './swap.ts';

export const radioRules = [...milestoneRules, ...swapRules, ...maydayRules];
