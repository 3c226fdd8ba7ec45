import { expect, onTestFinished } from 'vitest';
import type { CommandDraft } from '../../functions/domain/downtime/commands.ts';
import { startTestStack } from '../support/stack.ts';
import { smallAgency } from './small-agency.ts';

/** 03:00 in New York. */
export const START = '2026-03-14T07:00:00.000Z';
export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;

/** A stack of its own on a frozen clock. The test fails if it ends with a message that it never expected. */
export async function scenario(agency = smallAgency(), options = {}) {
  const stack = await startTestStack({ agency, clock: { frozen: true, start: START }, ...options });
  onTestFinished(async () => {
    try {
      await play.expectMessages({});
    } finally {
      await stack.stop();
    }
  });
  const person = (id: string) => agency.people.find((each) => each.id === id);
  const idAt = (to: string) =>
    agency.people.find(({ phone, email, landline }) => [phone, email, landline].includes(to))?.id ?? to;

  /** `tech` stands for a message on each of that person's channels, and `tech by sms` for one. */
  function spelledOut(kind: string, who: string) {
    if (who.includes(' by ')) return [`${kind} to ${who}`];
    const { phone, email } = person(who);
    return [phone && 'sms', email && 'email'].filter(Boolean).map((channel) => `${kind} to ${who} by ${channel}`);
  }

  const play = {
    stack,
    id: '',

    async declare(declaration = {}) {
      play.id = await stack.declare(declaration);
      await stack.idle();
      return play.id;
    },

    async send(command: CommandDraft, id = play.id) {
      const result = await stack.api.commander.send(id, command);
      await stack.idle();
      return result;
    },

    pass: (seconds: number, ticks = 2) => stack.clock.advance(seconds, { ticks }),

    /** Exactly these have gone since the last time, by kind. Gives them, oldest first. */
    async expectMessages(expected: Record<string, string[]>) {
      await stack.idle();
      const messages = stack.takeMessages();
      const wanted = Object.entries(expected).flatMap(([kind, all]) => all.flatMap((who) => spelledOut(kind, who)));
      const seen = messages.map(({ kind, to, channel }) => `${kind} to ${idAt(to)} by ${channel}`);
      expect(seen.sort()).toEqual(wanted.sort());
      return messages;
    },

    lastTo: (id: string, channel = 'sms') =>
      stack.outbox.messages().findLast((each) => idAt(each.to) === id && each.channel === channel),

    /** The token of the latest link of this sort that the person was sent. */
    tokenOf(id: string, sort = 'a', channel = 'sms') {
      const theirs = stack.outbox.messages().filter((each) => idAt(each.to) === id && each.channel === channel);
      return theirs.flatMap(({ body }) => new RegExp(`/${sort}/(\\w+)`).exec(body)?.[1] ?? []).at(-1);
    },

    async presses(id: string, answer = 'acknowledged', channel = 'sms') {
      const page = await stack.api.public.post(`/pages/${play.tokenOf(id, 'a', channel)}/answer`, { answer });
      await stack.idle();
      return page;
    },

    async replies(id: string, text: string, inboundId?: string) {
      await stack.outbox.reply(person(id)?.phone ?? id, text, inboundId);
      await stack.idle();
    },

    paging: (id = play.id) => stack.api.supervisor.get(`/downtimes/${id}/paging`),

    viewOf: async (personId: string) => (await play.paging()).callOuts.at(-1).people.find(({ id }) => id === personId),

    phase: async () => (await stack.api.supervisor.get(`/downtimes/${play.id}`)).phase,

    /** The state that the newest execution is in, or how it ended. */
    position() {
      const { status, states } = stack.executions().at(-1);
      return status === 'RUNNING' ? states.at(-1) : status;
    },

    /** The sum of a metric that the functions have written. */
    metric: (name: string) =>
      stack.logs
        .filter(({ line }) => line.includes('"_aws"'))
        .reduce((sum, { line }) => sum + (JSON.parse(line)[name] ?? 0), 0),
  };
  return play;
}

/** CAD is down, and the first tier of the small agency has been paged. */
export async function outage(declaration = {}, agency = smallAgency()) {
  const play = await scenario(agency);
  await play.declare(declaration);
  await play.expectMessages({ down: ['tech', 'chief'] });
  return play;
}

/** The same, and both have acknowledged. */
export async function acknowledgedOutage(declaration = {}, agency = smallAgency()) {
  const play = await outage(declaration, agency);
  await play.presses('tech');
  await play.presses('chief');
  return play;
}
