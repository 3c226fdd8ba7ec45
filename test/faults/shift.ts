import { expect } from 'vitest';
import type { ApiClient } from '../../client/api-client.ts';
import type { Role } from '../../functions/domain/access/roles.ts';
import type { OutboxMessage } from '../../infra/embedded/types.ts';
import { exampleAgency } from '../support/floor.ts';

/** A stack that may be failing, as those who use it see it. */
export interface Line {
  client(role: Role | 'public'): Promise<ApiClient>;
  /** Oldest first. */
  messages(): Promise<OutboxMessage[]>;
  /** Lets a little time go by. */
  pause(): Promise<void>;
}

const sample = exampleAgency();

/** No timer runs out by itself, so who is owed what depends only on what the shift does. */
export const agency = {
  ...sample,
  paging: { textsPerSecond: 15, repeats: 0 },
  timers: { ...sample.timers, acknowledgeSeconds: 86_400, prolongedSeconds: 86_400, surveyDelaySeconds: 86_400 },
};

const FIRST_TIER = ['ems01', 'ems02', 'ems03', 'ems04', 'ech10', 'division', 'deputy'];
const EVERYONE_PAGED = [...FIRST_TIER, 'relief'];
const COMMANDERS = ['division', 'deputy'];
const LAST_CAD_NUMBER = 1000;
/** CAD gave out numbers of its own while it was back. */
const LAST_CAD_NUMBER_AGAIN = 50_000;
const MOST_TRIES = 2000;

const person = (id) => agency.people.find((each) => each.id === id);
const emailsOf = (ids) => ids.map((id) => person(id).email);
const addressesOf = (ids) => [...ids.map((id) => person(id).phone), ...emailsOf(ids)];

/** Reads the whole log, and gives its changes. Entries must be numbered from 1, with none missing. */
export async function changesIn(get: (path: string) => Promise<unknown>, downtimeId: string) {
  const entries = [];
  for (let more = true; more; ) {
    const page = await get(`/downtimes/${downtimeId}/log?after=${entries.length}`);
    entries.push(...page.entries);
    more = page.more;
  }
  expect(entries.map(({ seq }) => seq)).toEqual(entries.map((_, index) => index + 1));
  return entries.flatMap(({ changes }) => changes);
}

/** One downtime, from declaration to closed, run by people who send a thing again until they hear that it is saved. */
export class Shift {
  downtimeId?: string;
  /** The commands that the API said were applied, each with its run number if it was given one. */
  readonly acknowledged = new Map<string, string | undefined>();
  private sent = 0;
  /** Where in the outbox the present step began. */
  private mark = 0;

  constructor(
    private readonly line: Line,
    private readonly name: string,
  ) {}

  /** Each step does something, and ends when everyone who is owed a message for it has one. */
  readonly steps: Record<string, () => Promise<void>> = {
    declare: async () => {
      this.mark = (await this.line.messages()).length;
      const body = { id: this.name, kind: 'unplanned', lastRunNumber: String(LAST_CAD_NUMBER) };
      this.downtimeId = (await this.request('supervisor', 'POST', '/downtimes', body)).downtime.id;
      this.acknowledged.set(this.name, undefined);
      await this.expectMessages('down', addressesOf(FIRST_TIER));
    },
    answer: async () => {
      await this.answerPage('ems02', 'acknowledged');
      await this.answerPage('ems01', 'declined');
      await this.expectMessages('escalation', addressesOf(['relief']));
      const { callOuts } = await this.get(`/downtimes/${this.downtimeId}/paging`);
      const statuses = Object.fromEntries(callOuts[0].people.map(({ id, status }) => [id, status]));
      expect(statuses).toMatchObject({ ems01: 'declined', ems02: 'acknowledged' });
    },
    restore: () => this.restore(),
    failAgain: () =>
      this.order(
        { type: 'ReportCadFailedAgain', lastRunNumber: String(LAST_CAD_NUMBER_AGAIN) },
        'down',
        addressesOf(FIRST_TIER),
      ),
    restoreAgain: () => this.restore(),
    endHybrid: () => this.order({ type: 'EndHybrid', reason: 'Override' }, 'normal', addressesOf(EVERYONE_PAGED)),
    survey: async () => {
      await this.send({ type: 'EditSurvey', recipientIds: FIRST_TIER });
      await this.order({ type: 'SendSurvey' }, 'survey', emailsOf(FIRST_TIER));
    },
    results: () => this.order({ type: 'CloseSurvey' }, 'results', emailsOf(COMMANDERS)),
    close: async () => {
      await this.send({ type: 'ApprovePlan' });
      await this.until('closed', async () => (await this.get(`/downtimes/${this.downtimeId}`)).phase === 'closed');
    },
  };

  /** Three call-takers at once, each with a card and a note on it. */
  async takeCalls(): Promise<void> {
    if (!this.downtimeId) return;
    const takeCall = async () => {
      const { cardId } = await this.send({ type: 'OpenCard', fields: { location: `${this.sent} Elm St` } });
      await this.send({ type: 'AddNote', cardId, text: 'Second floor' });
    };
    await Promise.all([takeCall(), takeCall(), takeCall()]);
  }

  /** Every acknowledged write is in the log once, and run numbers count on from CAD's with no gap or repeat. */
  async verify(): Promise<void> {
    const acknowledged = new Map(this.acknowledged);
    if (acknowledged.size === 0) return;
    const changes = await changesIn((path) => this.get(path), this.downtimeId);
    const opened = ({ events }) => events.find(({ type }) => type === 'CardOpened')?.runNumber;
    const stored = new Map(changes.map((change) => [change.commandId, opened(change)]));
    expect(stored.size).toBe(changes.length);
    expect([...stored]).toEqual(expect.arrayContaining([...acknowledged]));
    let last = LAST_CAD_NUMBER;
    const expected = changes.flatMap((change) => {
      if (change.events.some(({ type }) => type === 'CadFailedAgain')) last = LAST_CAD_NUMBER_AGAIN;
      return opened(change) ? String(++last) : [];
    });
    expect(changes.flatMap((change) => opened(change) ?? [])).toEqual(expected);
  }

  private async until(what: string, holds: () => Promise<boolean>): Promise<void> {
    for (let tries = 0; !(await holds()); tries += 1) {
      if (tries === MOST_TRIES) throw new Error(`${this.name} never got to: ${what}`);
      await this.line.pause();
    }
  }

  private async request(role, method, path, body = undefined) {
    let answer;
    await this.until(`${method} ${path}`, async () => {
      const exchange = async (client) => {
        const response = await client.fetch(method, path, body);
        return { status: response.status, body: await response.json() };
      };
      answer = await exchange(await this.line.client(role)).catch(() => undefined);
      return answer !== undefined && ![429, 503].includes(answer.status);
    });
    if (answer.status !== 200) throw new Error(`${method} ${path} ${body?.type}: ${JSON.stringify(answer)}`);
    return answer.body;
  }

  private get(path) {
    return this.request('commander', 'GET', path);
  }

  private async send(command) {
    this.sent += 1;
    const id = `${this.name}-${this.sent}`;
    const result = await this.request('commander', 'POST', `/downtimes/${this.downtimeId}/commands`, {
      id,
      ...command,
    });
    this.acknowledged.set(id, command.type === 'OpenCard' ? result.runNumber : undefined);
    return result;
  }

  private async recent() {
    return (await this.line.messages()).slice(this.mark);
  }

  private async expectMessages(kind, addresses) {
    for (const address of addresses) {
      await this.until(`a ${kind} message to ${address}`, async () =>
        (await this.recent()).some((each) => each.kind === kind && each.to === address && !each.failure),
      );
    }
  }

  private async order(command, kind, addresses) {
    this.mark = (await this.line.messages()).length;
    await this.send(command);
    await this.expectMessages(kind, addresses);
  }

  private async restore() {
    await this.order({ type: 'RestoreCad' }, 'restored', addressesOf(EVERYONE_PAGED));
    const kinds = (await this.recent()).map(({ kind }) => kind);
    expect(new Set(kinds.slice(kinds.indexOf('restored')))).toEqual(new Set(['restored']));
  }

  private async answerPage(personId, answer) {
    const { body } = (await this.recent()).find(({ kind, to }) => kind === 'down' && to === person(personId).phone);
    await this.request('public', 'POST', `/pages/${/\/a\/(\w+)/.exec(body)[1]}/answer`, { answer });
  }
}
