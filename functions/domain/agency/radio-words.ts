import * as z from 'zod';
import type { FieldError } from '../problem.ts';
import { shortText, text } from '../values.ts';

/** What the command line knows already, and so what an agency's own word can stand for. */
export const RADIO_MEANINGS = [
  'en route',
  'staged',
  'on scene',
  'at patient',
  'transporting',
  'divert',
  'at hospital',
  'available',
  'in quarters',
  'out of service',
  'off duty',
  'disregard',
  'on-site',
  'ok',
  'mayday',
  'code 1',
  'code 2',
  'code 3',
  'code 4',
] as const;

export const radioWordSchema = z.lazy(() =>
  z.strictObject({
    say: text(40)
      .regex(/[\p{L}\d]/u, 'must have a letter or a digit')
      .describe('A 10-code, word or phrase, such as 10-23'),
    means: shortText.describe(
      `One of: ${RADIO_MEANINGS.join(', ')}. Or a hospital's id, a disposition code or a call sign.`,
    ),
  }),
);

interface Settings {
  radioWords?: { say: string; means: string }[];
  hospitals: { id: string }[];
  lineup: { id: string }[];
  codes: Record<'dryRun' | 'patient', { code: string }[]>;
}

const radioMeaningsOf = ({ hospitals, lineup, codes }: Settings): string[] => [
  ...RADIO_MEANINGS,
  ...hospitals.map(({ id }) => id),
  ...[...codes.dryRun, ...codes.patient].map(({ code }) => code),
  ...lineup.map(({ id }) => id),
];

export function radioWordErrors(agency: Settings): FieldError[] {
  const key = (words: string): string => words.toUpperCase().replace(/[^\p{L}\d]/gu, '');
  const meanings = new Set(radioMeaningsOf(agency).map(key));
  const said = agency.radioWords?.map(({ say }) => key(say)) ?? [];
  return (agency.radioWords ?? []).flatMap(({ say, means }, index) => {
    const errors: FieldError[] = [];
    const error = (field: string, message: string): unknown =>
      errors.push({ field: `radioWords[${index}].${field}`, message });
    if (said.indexOf(key(say)) < index) error('say', `"${say}" is used twice`);
    if (key(say) === 'MAYDAY') error('say', 'always sounds the alarm');
    if (!meanings.has(key(means)))
      error(
        'means',
        `"${means}" is not a hospital's id, a disposition code, a call sign or one of: ${RADIO_MEANINGS.join(', ')}`,
      );
    return errors;
  });
}
