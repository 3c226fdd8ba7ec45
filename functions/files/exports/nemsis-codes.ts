import { type Card, isTransport, type Response } from '../../domain/cards/card.ts';
import type { CardFields } from '../../domain/cards/fields.ts';

// NEMSIS wants its own codes where a card has the agency's words. A code is given only where the words leave no doubt.

const COMPLAINTS: Record<string, RegExp> = {
  2301001: /^abdominal (pain|problems?)$/,
  2301003: /^allergic reaction$/,
  2301005: /^animal bite$/,
  2301007: /^assault$/,
  2301011: /^back pain$/,
  2301013: /^(breathing (problems?|difficulty)|difficulty breathing|shortness of breath)$/,
  2301015: /^(burns?|explosion)$/,
  2301017: /^(carbon monoxide|hazmat)$/,
  2301019: /^cardiac arrest$/,
  2301021: /^chest pains?$/,
  2301023: /^choking$/,
  2301025: /^(seizures?|convulsions?)$/,
  2301027: /^diabetic( problems?| emergency)?$/,
  2301029: /^electrocution$/,
  2301033: /^falls?$/,
  2301035: /^((structure|vehicle|outside) )?fire$/,
  2301037: /^headache$/,
  2301041: /^heart problems?$/,
  2301045: /^(ha?emorrhage|bleeding|laceration)$/,
  2301049: /^medical alarm$/,
  2301053: /^(overdose|poisoning)$/,
  2301057: /^(pregnancy|childbirth)$/,
  2301059: /^(psychiatric( problem)?|suicide attempt)$/,
  2301061: /^sick person$/,
  2301063: /^(stabbing|shooting|gunshot( wound)?)$/,
  2301065: /^standby$/,
  2301067: /^(stroke|cva)$/,
  2301069: /^(traffic (collision|accident|incident)|motor vehicle (crash|collision|accident)|mv[ac])$/,
  2301071: /^(inter-?facility )?transfer$/,
  2301073: /^traumatic injury$/,
  2301077: /^(unconscious( person)?|fainting)$/,
  2301079: /^(unknown problem|person down)$/,
  2301081: /^drowning$/,
};

export function complaintCode({ callType = '' }: CardFields): string | undefined {
  const words = callType.toLowerCase();
  return Object.keys(COMPLAINTS).find((code) => COMPLAINTS[code]?.test(words));
}

export function genderCode({ gender = '' }: CardFields): string | undefined {
  if (/^(f|female|woman)$/i.test(gender)) return '9906001';
  if (/^(m|male|man)$/i.test(gender)) return '9906003';
  return /^unknown$/i.test(gender) ? '9906005' : undefined;
}

export function patientCountCode({ patientCount }: CardFields): string | undefined {
  return patientCount === undefined ? undefined : (['2707003', '2707005'][patientCount] ?? '2707001');
}

export const yesNoCode = (yes: boolean | undefined): string | undefined =>
  yes === undefined ? undefined : yes ? '9923003' : '9923001';

export const wasCanceled = ({ fields }: Card, response: Response): boolean =>
  !isTransport(response) && /^cancel/i.test(response.fields.disposition ?? fields.disposition ?? '');

export function dispositionCode(card: Card, response: Response): string | undefined {
  if (isTransport(response)) return '4212033';
  return wasCanceled(card, response) && !response.times.onScene ? '4212007' : undefined;
}
