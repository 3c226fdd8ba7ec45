import { randomBytes } from 'node:crypto';
import { ServiceError } from '../services/service.ts';

/** Real tokens are hundreds of characters long, and code that assumes less should fail here too. */
const TOKEN_BYTES = 576;
const TOKEN_FORM = /^[\w+/]{768}$/;

export interface Callback {
  token: string;
  /** What was sent for the token: the task's output, or an error. */
  outcome: Promise<string | Error>;
  close(): void;
}

export class TaskTokens {
  private readonly open = new Map<string, (outcome: string | Error) => void>();
  /** Every token starts with this, which tells a closed one from one issued before a restart. */
  private readonly run = randomBytes(12).toString('base64');

  issue(): Callback {
    const token = this.run + randomBytes(TOKEN_BYTES - 12).toString('base64');
    const outcome = new Promise<string | Error>((resolve) => this.open.set(token, resolve));
    return { token, outcome, close: () => void this.open.delete(token) };
  }

  settle(token: string, outcome: string | Error): void {
    if (!TOKEN_FORM.test(token)) throw new ServiceError('InvalidToken', 'Invalid Token');
    if (!token.startsWith(this.run)) throw new ServiceError('TaskDoesNotExist', 'Task Does Not Exist');
    const resolve = this.open.get(token);
    if (!resolve) throw new ServiceError('TaskTimedOut', "Task Timed Out: 'Provided task does not exist anymore'");
    this.open.delete(token);
    resolve(outcome);
  }
}
