import type { StateMachineDefinition } from 'aws-local-stepfunctions';

interface Graph {
  States: Record<string, State>;
}

interface State {
  Type: string;
  Resource?: string;
  Parameters?: object;
  TimeoutSeconds?: number;
  TimeoutSecondsPath?: string;
  Branches?: Graph[];
  ItemProcessor?: Graph;
  Iterator?: Graph;
}

export interface TaskPlan {
  /** `direct` names the function in its resource, and gives the function's result bare. */
  style: 'invoke' | 'callback' | 'direct';
  resource: string;
}

/** What the handler of each task is given. */
export interface TaskRequest {
  parameters: unknown;
  timeoutSeconds: number;
}

export interface Prepared {
  definition: StateMachineDefinition;
  tasks: Map<string, TaskPlan>;
}

/** AWS lets a task without a timeout wait out the execution's year. The library would give it a minute. */
const YEAR_SECONDS = 365 * 86_400;

function styleOf(name: string, resource: string): TaskPlan['style'] {
  if (resource.endsWith(':lambda:invoke')) return 'invoke';
  if (resource.endsWith(':lambda:invoke.waitForTaskToken')) return 'callback';
  if (resource.startsWith('arn:aws:lambda:')) return 'direct';
  throw new Error(`The embedded runtime cannot run the state "${name}", whose resource is ${resource}.`);
}

/**
 * The library looks for a task's `TimeoutSecondsPath` in its parameters, where AWS looks in its input.
 * So the timeout is carried into the parameters, which also tells the handler when a token expires.
 */
export function prepare(json: string): Prepared {
  const definition = JSON.parse(json);
  const tasks = new Map<string, TaskPlan>();
  const visit = ({ States }: Graph): void => {
    for (const [name, state] of Object.entries(States)) {
      for (const inner of [...(state.Branches ?? []), state.ItemProcessor, state.Iterator]) if (inner) visit(inner);
      if (state.Type !== 'Task') continue;
      const { Resource: resource = '', Parameters, TimeoutSeconds = YEAR_SECONDS, TimeoutSecondsPath } = state;
      tasks.set(name, { style: styleOf(name, resource), resource });
      state.Parameters = {
        ...(Parameters ? { parameters: Parameters } : { 'parameters.$': '$' }),
        ...(TimeoutSecondsPath ? { 'timeoutSeconds.$': TimeoutSecondsPath } : { timeoutSeconds: TimeoutSeconds }),
      };
      state.TimeoutSeconds = undefined;
      state.TimeoutSecondsPath = '$.timeoutSeconds';
    }
  };
  visit(definition);
  return { definition, tasks };
}
