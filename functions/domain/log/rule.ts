import * as z from 'zod';
import type { Author, Role } from '../access/roles.ts';
import type { Agency } from '../agency/schema.ts';
import { type Instant, identifier, instant, text } from '../values.ts';
import type { EventBody } from './entry.ts';
import type { State } from './state.ts';

/** What every command carries besides its own fields. */
export const commandEnvelope = {
  id: identifier.describe('Made by the client. The same id is applied once, however often it is sent.'),
  at: instant.optional().describe('When it happened, if not now'),
  late: z.boolean().optional().describe('It has already happened, so it is recorded and flagged, never questioned.'),
  operator: text(60).optional().describe('Who is at the desk, where a sign-in is shared'),
};

export interface Context {
  agency: Agency;
  by: Author;
  /** When the command happened. */
  at: Instant;
  now: Instant;
  late: boolean;
}

export type CommandSchema<Type extends string, Shape extends z.ZodRawShape> = z.ZodObject<
  typeof commandEnvelope & { type: z.ZodLiteral<Type> } & Shape,
  z.core.$strict
>;

export interface Rule<Schema extends z.ZodType = z.ZodType> {
  type: string;
  summary: string;
  roles: readonly Role[];
  schema: Schema;
  /** Pure. Returns the events, or throws a `Refusal`. It never changes the state. */
  decide(state: State, command: z.output<Schema>, context: Context): EventBody[];
}

interface RuleSpec<Type extends string, Shape extends z.ZodRawShape> {
  summary: string;
  roles: readonly Role[];
  fields(): Shape;
  decide(state: State, command: z.output<CommandSchema<Type, Shape>>, context: Context): EventBody[];
}

export function rule<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  { summary, roles, fields, decide }: RuleSpec<Type, Shape>,
): Rule<CommandSchema<Type, Shape>> {
  let schema: CommandSchema<Type, Shape> | undefined;
  return {
    type,
    summary,
    roles,
    decide,
    // Built on first use: a cold function needs one or two of these, not all.
    get schema() {
      schema ??= z.strictObject({ ...commandEnvelope, type: z.literal(type), ...fields() }) as CommandSchema<
        Type,
        Shape
      >;
      return schema;
    },
  };
}
