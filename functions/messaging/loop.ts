import type { SendResult } from '../adapters/sns.ts';
import type { Agency } from '../domain/agency/schema.ts';
import type { Channel } from '../domain/paging/events.ts';
import { callSender } from './calls.ts';
import { emailSender } from './emails.ts';
import type { Addressed, Message, Sender } from './sender.ts';
import { textSender } from './texts.ts';

const SENDERS: Record<Channel, (agency: Agency) => Sender> = { sms: textSender, email: emailSender, voice: callSender };
const MOST_IN_FLIGHT = 10;

export interface Outcome<Sort extends Message = Message> {
  message: Sort;
  result: SendResult;
  to?: string;
}

/** What there is to send, and where its outcomes are kept. */
export interface Queue<Sort extends Message> {
  /** No turn is begun after this long. */
  seconds: number;
  /** Most urgent first, or nothing to stop. A message that was delayed is tried again when it is next listed. */
  due(): Promise<Sort[] | undefined>;
  /** Asked once a turn has come, since a message may have been overtaken while it waited. */
  stillWanted?(): Promise<Sort[]>;
  /** Comes after the sending, so a crash in between repeats a message and never loses one. */
  record(outcomes: Outcome<Sort>[]): Promise<void>;
}

const idOf = ({ channel, key }: Message): string => `${channel}/${key}`;
const lineOf = ({ channel, person }: Message): string => `${channel}/${person.id}`;

/** Lets all of them end before it throws the first error, so that nothing is left in flight. */
async function allEnded<Value>(work: Promise<Value>[]): Promise<Value[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

/**
 * Sends until nothing is due, or the queue or the time stops it.
 * The channels go side by side, and a message's call to its service runs beside the wait for the next one's turn.
 * Nothing is in flight when it returns, so no page can follow a later stage's all-clear.
 */
export async function sendAll<Sort extends Message>(agency: Agency, queue: Queue<Sort>): Promise<void> {
  const until = performance.now() + queue.seconds * 1000;
  const senders = Object.entries(SENDERS).map(([channel, make]) => ({ channel, sender: make(agency) }));
  /** A channel that is waiting for a turn goes by its name, and a message in flight by its channel and person. */
  const running = new Map<string, Promise<void>>();
  const errors: unknown[] = [];
  const prepared = new Map<string, [Awaited<ReturnType<Sender['address']>>, string | undefined]>();

  function start(names: string[], work: Promise<void>): void {
    const ended = work
      .catch((error) => void errors.push(error))
      .then(() => {
        for (const name of names) running.delete(name);
      });
    for (const name of names) running.set(name, ended);
  }

  async function prepare(message: Sort, sender: Sender): Promise<(Sort & Addressed)[]> {
    const id = idOf(message);
    const [address, link] = prepared.get(id) ?? (await Promise.all([sender.address(message), message.issueLink?.()]));
    prepared.set(id, [address, link]);
    if ('to' in address) return [{ ...message, ...address, sms: '', subject: '', email: '', ...message.compose(link) }];
    await queue.record([{ message, result: { outcome: 'failed', reason: address.refusal } }]);
    return [];
  }

  async function deliver(batch: (Sort & Addressed)[], sender: Sender): Promise<void> {
    const wanted = (await queue.stillWanted?.()) ?? batch;
    const ids = new Set(batch.map(idOf));
    const fresh = wanted.filter((message) => ids.has(idOf(message)));
    const ready = (await allEnded(fresh.map((message) => prepare(message, sender)))).flat();
    const sends = ready.map(async (message) => ({ message, to: message.to, result: await sender.send(message) }));
    if (sends.length > 0) await queue.record(await allEnded(sends));
  }

  async function takeTurn(messages: Sort[], sender: Sender): Promise<void> {
    const batch = (await allEnded(messages.map((message) => prepare(message, sender)))).flat();
    if (batch.length > 0 && (await sender.awaitTurn(batch))) start(batch.map(lineOf), deliver(batch, sender));
  }

  try {
    while (errors.length === 0 && performance.now() < until) {
      // What ends while the queue is being read may still be listed as due.
      const busy = new Map(running);
      const due = await queue.due();
      if (!due) break;
      for (const { channel, sender } of senders) {
        const room = MOST_IN_FLIGHT - [...busy.keys()].filter((name) => name.startsWith(`${channel}/`)).length;
        const free = due.filter((message) => message.channel === channel && !busy.has(lineOf(message)));
        const batch = free.slice(0, Math.min(room, sender.perTurn));
        if (batch.length > 0 && !busy.has(channel)) start([channel], takeTurn(batch, sender));
      }
      if (busy.size + running.size === 0) break;
      await Promise.race([...busy.values(), ...running.values()]);
    }
  } finally {
    while (running.size > 0) await Promise.all(running.values());
  }
  if (errors.length > 0) throw errors[0];
}

interface ListOptions {
  seconds: number;
  mayGoOn?(): Promise<boolean>;
  /** Resolves to true to have the message tried again, behind the others. */
  record?(outcome: Outcome): Promise<boolean | undefined>;
}

/** Sends messages that belong to no downtime. Resolves to true if none is left. */
export async function sendList(agency: Agency, messages: readonly Message[], options: ListOptions): Promise<boolean> {
  const left = new Map(messages.map((message) => [idOf(message), message]));
  async function settle(outcome: Outcome): Promise<void> {
    const again = await options.record?.(outcome);
    left.delete(idOf(outcome.message));
    if (again) left.set(idOf(outcome.message), outcome.message);
  }
  await sendAll(agency, {
    seconds: options.seconds,
    due: async () => (((await options.mayGoOn?.()) ?? true) ? [...left.values()] : undefined),
    record: async (outcomes) => void (await allEnded(outcomes.map(settle))),
  });
  return left.size === 0;
}
