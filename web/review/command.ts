import type { CommandDraft } from '../../functions/domain/downtime/commands.ts';
import type { Problem } from '../../functions/domain/problem.ts';
import { api, problemOf } from '../session/api.ts';
import { newId } from '../session/ids.ts';
import { operator } from '../session/session.ts';
import { choose, toast } from '../ui/index.ts';

interface Options {
  /** Keep one id across a form's tries, so that a lost reply cannot add a line twice. */
  id?: string;
  /** Takes the refusal in place of a toast, for a form that shows it beside its fields. */
  onProblem?(problem: Problem): void;
}

/** Resolves to true once the server has applied the command. */
export type Send = (draft: CommandDraft, options?: Options) => Promise<boolean>;

/** Sends straight to the server. The console's own `send` would first download the downtime's whole log. */
export function sender(downtimeId: string, onApplied: () => void): Send {
  const send: Send = async (draft, { id = newId(), onProblem } = {}) => {
    try {
      await api(`/downtimes/${downtimeId}/commands`, {
        body: { ...draft, id, operator: operator.peek() || undefined },
      });
    } catch (error) {
      const problem = problemOf(error);
      if (problem.choices) {
        const options = problem.choices.map(({ label, with: value }) => ({ label, value }));
        const answer = await choose('Choose what to do', problem.detail, options);
        return answer ? send({ ...draft, ...answer }, { id, onProblem }) : false;
      }
      if (onProblem) onProblem(problem);
      else toast(problem.detail, 'danger');
      return false;
    }
    onApplied();
    return true;
  };
  return send;
}
