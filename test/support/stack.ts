import { ApiClient } from '../../client/api-client.ts';
import { ROLES, type Role } from '../../functions/domain/access/roles.ts';
import { type OutboxMessage, type Stack, type StackOptions, startStack } from '../../infra/embedded/stack.ts';
import { exampleAgency } from './floor.ts';
import { deniedCalls } from './policies.ts';

export interface TestStack extends Stack {
  api: Record<Role | 'public', ApiClient>;
  as(username: string, ...roles: string[]): Promise<ApiClient>;
  /** Declares as the supervisor, unplanned unless told otherwise, and gives the downtime's id. */
  declare(declaration?: object): Promise<string>;
  /** What has reached the outbox since the last call. */
  takeMessages(): OutboxMessage[];
}

/**
 * The built stack, in memory, with the sample agency and with its calls and logs recorded.
 * Stopping it fails if a function made a call that its synthesized policy does not allow.
 */
export async function startTestStack(options: Partial<StackOptions> = {}): Promise<TestStack> {
  const stack = await startStack({
    record: true,
    warm: ['dispatch'],
    ...options,
    sns: { standsInForAws: true, ...options.sns },
    agency: options.agency ?? exampleAgency(),
  });
  const clients = ROLES.map((role) => [role, new ApiClient(stack.url, stack.tokens[role])]);
  const api: TestStack['api'] = { ...Object.fromEntries(clients), public: new ApiClient(stack.url) };
  let taken = 0;
  return {
    ...stack,
    api,
    as: async (username, ...roles) => new ApiClient(stack.url, await stack.token({ username, roles })),
    async declare(declaration = {}) {
      const body = { kind: 'unplanned', ...declaration };
      return (await api.supervisor.post<{ downtime: { id: string } }>('/downtimes', body)).downtime.id;
    },
    takeMessages() {
      const fresh = stack.outbox.messages().slice(taken);
      taken += fresh.length;
      return fresh;
    },
    async stop() {
      await stack.stop();
      const denied = deniedCalls(stack.calls);
      if (denied.length > 0) throw new Error(`IAM would refuse: ${denied.join('; ')}`);
    },
  };
}
