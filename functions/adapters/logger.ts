import { Logger } from '@aws-lambda-powertools/logger';

let made: Logger | undefined;

/** A run that goes well logs nothing, so a cold start need not set the logger up. */
const at =
  (level: 'info' | 'warn' | 'error') =>
  (message: string, facts: Record<string, unknown> = {}): void => {
    made ??= new Logger({ serviceName: 'caddown' });
    made[level](message, facts);
  };

export const logger = { info: at('info'), warn: at('warn'), error: at('error') };

/** An error's message can quote its input, which may be a card. So only its name and call stack are logged. */
export function describeError(error: unknown): { errorName: string; frames?: string[] } {
  if (!(error instanceof Error)) return { errorName: typeof error };
  const stack = error.stack ?? '';
  const afterMessage = stack.slice(stack.indexOf(error.message) + error.message.length);
  const frames = afterMessage.split('\n').filter((line) => /^\s+at /.test(line));
  return { errorName: error.name, frames: frames.slice(0, 8).map((line) => line.trim()) };
}
