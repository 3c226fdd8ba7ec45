import * as z from 'zod';
import type { Author, Role } from '../access/roles.ts';
import { type Instant, identifier, instant, text } from '../values.ts';

/** What every command carries besides its own fields. */
export const commandEnvelope = {
  id: identifier.describe('Made by the client. The same command is applied once, however often it is sent.'),
  at: instant.optional().describe('When it happened, if not now'),
  late: z.boolean().optional().describe('It has already happened, so it is recorded and flagged, never questioned.'),
  operator: text(60).optional().describe('Who is at the desk, where a sign-in is shared'),
};

export interface Context<Agency> {
  agency: Agency;
  by: Author;
  /** When the command happened, which is never after `now`. */
  at: Instant;
  now: Instant;
  late: boolean;
}

export type CommandSchema<Type extends string, Shape extends z.ZodRawShape> = z.ZodObject<
  typeof commandEnvelope & { type: z.ZodLiteral<Type> } & Shape,
  z.core.$strict
>;

export interface Rule<State, EventBody, Agency, Schema extends z.ZodType = z.ZodType> {
  type: string;
  summary: string;
  roles: readonly Role[];
  schema: Schema;
  /** Pure. Returns the events, or throws a `Refusal`. It never changes the state. */
  decide(state: State, command: z.output<Schema>, context: Context<Agency>): EventBody[];
}

/** Makes the rules of a feature, which may read only `State` and decide only `EventBody`. */
export type RuleMaker<State, EventBody, Agency> = <Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  spec: Pick<Rule<State, EventBody, Agency, CommandSchema<Type, Shape>>, 'summary' | 'roles' | 'decide'> & {
    fields(): Shape;
  },
) => Rule<State, EventBody, Agency, CommandSchema<Type, Shape>>;

export function ruleMaker<State, EventBody, Agency>(): RuleMaker<State, EventBody, Agency> {
  return (type, { summary, roles, fields, decide }) => {
    type Schema = CommandSchema<typeof type, ReturnType<typeof fields>>;
    let schema: Schema | undefined;
    return {
      type,
      summary,
      roles,
      decide,
      // Built on first use: a cold function needs one or two of these, not all.
      get schema() {
        schema ??= z.strictObject({ ...commandEnvelope, type: z.literal(type), ...fields() }) as Schema;
        return schema;
      },
    };
  };
}
