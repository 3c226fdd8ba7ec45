import { planRules } from './plan-rules.ts';
import { surveyRules } from './survey-rules.ts';

export const reviewRules = [...surveyRules, ...planRules];
