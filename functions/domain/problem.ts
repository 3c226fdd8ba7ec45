import * as z from 'zod';
// Reaching this through `z.core` would bundle every locale of zod.
import { toDotPath } from 'zod/v4/core';
import { validationMessage } from './validation-messages.ts';

/** An RFC 9457 problem. With `choices` it is a question: nothing changes until someone picks one. */
export const problemSchema = z
  .lazy(() => {
    const choice = z.object({
      label: z.string(),
      with: z.record(z.string(), z.unknown()).describe('Merge these fields into the command and send it again.'),
    });
    return z.object({
      type: z.string().describe('`urn:caddown:problem:` followed by the code'),
      code: z.string(),
      title: z.string(),
      status: z.int(),
      detail: z.string(),
      errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
      choices: z.array(choice).optional(),
    });
  })
  .meta({ id: 'Problem' });

export type Problem = z.infer<typeof problemSchema>;
export type Choice = NonNullable<Problem['choices']>[number];
export type FieldError = NonNullable<Problem['errors']>[number];

const TITLES = {
  400: 'Bad request',
  401: 'Not signed in',
  403: 'Not allowed',
  404: 'Not found',
  409: 'Cannot be done now',
  410: 'Expired',
  413: 'Too large',
  415: 'Unsupported media type',
  422: 'Invalid input',
  429: 'Too many requests',
  500: 'Internal error',
  503: 'Try again',
} as const;

/** A "no" that is meant for the user. Its message may quote a card, so it is never logged. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(
    status: keyof typeof TITLES,
    code: string,
    detail: string,
    more: Pick<Problem, 'errors' | 'choices'> = {},
  ) {
    super(detail);
    this.name = 'Refusal';
    this.problem = { type: `urn:caddown:problem:${code}`, code, title: TITLES[status], status, detail, ...more };
  }

  static of({ status, code, detail, errors, choices }: Problem): Refusal {
    return new Refusal(status as keyof typeof TITLES, code, detail, { errors, choices });
  }
}

export const conflict = (code: string, detail: string): Refusal => new Refusal(409, code, detail);

export const question = (code: string, detail: string, choices: Choice[]): Refusal =>
  new Refusal(409, code, detail, { choices });

export const notFound = (field: string, detail: string): Refusal =>
  new Refusal(404, 'not-found', detail, { errors: [{ field, message: detail }] });

export const forbidden = (detail: string): Refusal => new Refusal(403, 'forbidden', detail);

const ERRORS_SHOWN = 20;

export function invalid(errors: FieldError[]): Refusal {
  const shown = errors.slice(0, ERRORS_SHOWN);
  const detail = shown.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join('; ');
  return new Refusal(422, 'invalid', detail, { errors: shown });
}

export const invalidField = (field: string, message: string): Refusal => invalid([{ field, message }]);

/** Returns the parsed value, or throws a refusal that names each bad field. */
export function parseOrRefuse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: validationMessage });
  if (result.success) return result.data;
  throw invalid(
    result.error.issues.flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => ({ field: toDotPath([...issue.path, key]), message: 'is not a known field' }))
        : [{ field: toDotPath(issue.path), message: issue.message }],
    ),
  );
}
