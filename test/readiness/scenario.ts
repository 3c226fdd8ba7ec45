import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { validateAgency } from '../../functions/domain/agency/validate.ts';
import type { StackOptions } from '../../infra/embedded/types.ts';
import { startTestStack, type TestStack } from '../support/stack.ts';

export const ANA = {
  id: 'ana',
  name: 'Ana Reyes',
  phone: '+17575550101',
  email: 'ana@example.org',
  groups: ['supervisor'],
};
export const BEN = { id: 'ben', name: 'Ben Okoro', phone: '+17575550102', email: 'ben@example.org' };
export const CY = { id: 'cy', name: 'Cy Marsh', phone: '+17575550103', groups: ['supervisor'] };

export const everyone = (kind: string) =>
  [ANA.phone, ANA.email, BEN.phone, BEN.email, CY.phone].map((to) => `${kind} ${to}`);

export const smallAgency = (changes = {}) =>
  validateAgency({
    name: 'Testville EMS',
    zone: 'America/New_York',
    people: [ANA, BEN, CY],
    tree: [{ id: 'chief', title: 'Chief', tiers: [['ben'], ['cy']] }],
    paging: { textsPerSecond: 3 },
    survey: { whenNeeded: true },
    ...changes,
  });

/** 200 people with a phone and an email address each. */
export const crowd = Array.from({ length: 200 }, (_, index) => ({
  id: `p${index}`,
  name: `Person ${index}`,
  phone: `+1${index < 100 ? 757 : 804}55501${String(index % 100).padStart(2, '0')}`,
  email: `p${index}@example.org`,
}));

/** A stack for the enclosing suite, frozen at 09:00 in New York. A test fails on any message that it did not expect. */
export function scenario(options: Partial<StackOptions> = {}) {
  const it = {
    stack: undefined as unknown as TestStack,
    /** Takes the new messages, which must be exactly these, each written as `kind to`. */
    expectMessages(...expected: string[]) {
      const messages = it.stack.takeMessages();
      expect(messages.map(({ kind, to }) => `${kind} ${to}`).sort()).toEqual(expected.sort());
      return messages;
    },
    async saveAgency(changes = {}) {
      await it.stack.api.admin.put('/agency', { agency: smallAgency(changes) });
    },
    readiness: () => it.stack.api.supervisor.get('/readiness'),
    check: async (id: string) => (await it.readiness()).checks.find((check) => check.id === id),
  };
  beforeAll(async () => {
    const clock = { frozen: true, start: '2026-03-02T14:00:00.000Z' };
    it.stack = await startTestStack({ agency: smallAgency(), clock, throttle: false, ...options });
    await it.stack.idle();
  });
  afterEach(async () => {
    it.stack.faults.clear();
    await it.stack.idle();
    it.expectMessages();
  });
  afterAll(() => it.stack.stop());
  return it;
}
