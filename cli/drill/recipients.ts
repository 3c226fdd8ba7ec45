import type { Agency } from '../../functions/domain/agency/schema.ts';
import { treeAt } from '../../functions/domain/on-call/tree.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import type { OutboxMessage } from '../../infra/embedded/stack.ts';
import type { Script } from './script.ts';
import type { Cue, Stage } from './stage.ts';

const LOOK_AFTER_SECONDS = 5;

export const tokenIn = ({ body }: OutboxMessage, page: 'a' | 's'): string | undefined =>
  new RegExp(`://[^/\\s]+/${page}/(\\w+)`).exec(body)?.[1];

/** Those who let their page go unanswered: the smallest first tier whose silence makes someone new get paged. */
function chooseSilent(agency: Agency, downAt: Instant): string[] {
  const reachable = new Set(agency.people.filter(({ phone, email }) => phone ?? email).map(({ id }) => id));
  const branches = treeAt(agency, downAt)
    .filter(({ when }) => when === 'always')
    .map(({ tiers }) => tiers.map((tier) => tier.filter((id) => reachable.has(id))).filter((tier) => tier.length > 0));
  const first = new Set(branches.flatMap(([tier = []]) => tier));
  const escalating = branches.filter(([, next = []]) => next.some((id) => !first.has(id))).map(([tier = []]) => tier);
  return escalating.sort((a, b) => a.length - b.length)[0] ?? [...first].slice(0, 1);
}

/** How long CAD must stay down for an ignored page to be repeated, to reach the alternate and to be answered. */
export function escalationSeconds({ timers, paging, people }: Agency): number {
  return (paging.repeats + 2) * (timers.acknowledgeSeconds + people.length / paging.textsPerSecond);
}

/** The people of the notification tree. They answer within half the time allowed, by link and by text in turn. */
export class Recipients {
  private silent: string[] = [];
  private readonly seen = new Set<string>();

  constructor(
    private readonly stage: Stage,
    private readonly script: Script,
    private readonly cadBackAt: Instant,
  ) {}

  /** Phones are looked at whenever the tree may have paged someone. */
  cues(downAt: Instant): Cue[] {
    const { timers, paging } = this.stage.agency;
    this.silent = chooseSilent(this.stage.agency, downAt);
    const halfWaits = Array.from(
      { length: 2 * paging.repeats + 5 },
      (_, index) => (index * timers.acknowledgeSeconds) / 2,
    );
    return [...halfWaits, timers.prolongedSeconds]
      .map((seconds) => addSeconds(downAt, seconds + LOOK_AFTER_SECONDS))
      .filter((at) => at < this.cadBackAt)
      .map((at) => ({ at, play: () => this.answerNewPages() }));
  }

  private answerNewPages(): void {
    const { stage } = this;
    const pages = stage.stack.outbox.messages().filter((message) => tokenIn(message, 'a'));
    const fresh = [...new Set(pages.flatMap(({ to }) => stage.personAt(to) ?? []))].filter(
      ({ id }) => !this.seen.has(id),
    );
    const gap = stage.agency.timers.acknowledgeSeconds / 2 / Math.max(4, fresh.length + 1);
    const cues = fresh.flatMap((person, index): Cue[] => {
      this.seen.add(person.id);
      const own = pages.filter(({ to }) => stage.personAt(to) === person);
      const byText = this.seen.size % 2 === 1 && own.some(({ channel }) => channel === 'sms');
      if (this.silent.includes(person.id)) {
        stage.say(`${person.name} ignores the page (simulated).`);
        return [];
      }
      const play = async (): Promise<void> => {
        if (byText && person.phone) await stage.stack.outbox.reply(person.phone, 'YES (simulated)');
        else
          await stage.api.public.post(`/pages/${own[0] && tokenIn(own[0], 'a')}/answer`, {
            answer: 'acknowledged',
            simulated: true,
          });
        stage.say(`${person.name} acknowledges by ${byText ? 'text' : 'link'} (simulated).`);
      };
      return [{ at: addSeconds(stage.now, Math.ceil((index + 1) * gap)), play }];
    });
    this.script.add(cues.filter(({ at }) => at < this.cadBackAt));
  }
}
