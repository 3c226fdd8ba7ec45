import { readFileSync } from 'node:fs';
import { ApiClient } from '../../client/api-client.ts';
import { download } from '../../client/download.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { counted } from '../../functions/domain/counting.ts';
import type { Summary } from '../../functions/domain/declaration/summary.ts';
import { type PaperCard, timesIn } from '../../functions/domain/paper/card.ts';
import type { Report } from '../../functions/domain/report/report.ts';
import { addSeconds, earlier, later, secondsBetween } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';
import { readCalls } from '../../functions/files/sheets/calls.ts';
import { type Stack, type StackOptions, startStack } from '../../infra/embedded/stack.ts';
import { packagePath } from '../../infra/paths.ts';
import { type Call, callCues, callsOf, inOneSpelling } from './calls.ts';
import { comingBack, goingDown, SET_UP_SECONDS } from './floor.ts';
import { escalationSeconds, Recipients } from './recipients.ts';
import { actionPlan, survey } from './review.ts';
import { Script } from './script.ts';
import { type Cue, type Desk, type Line, Stage } from './stage.ts';

export interface DrillOptions {
  agency: Agency;
  /** A made-up night's calls, if left out. */
  cards?: readonly PaperCard[];
  /** Also export the files that `--out` writes. */
  files?: boolean;
  /** The drill sets the agency and the clock itself. */
  stack?: Partial<Omit<StackOptions, 'agency' | 'clock'>>;
  onLine?: (line: Line) => void;
}

export interface DrillResult {
  report: Report;
  /** Each file's text, by name. */
  files: Record<string, string>;
  /** Stopped. Its outbox, executions, calls and logs can still be read. */
  stack: Stack;
  /** From the declaration to the report, without starting the stack. */
  playMs: number;
}

const REASON =
  'Scripted by caddown drill. Acknowledgments, roll call, checklists, survey answers and actions are simulated.';
const CENTURY_SECONDS = 100 * 365 * 86_400;
const PROGRESS_LINES = 4;

async function sampleCards({ zone }: Agency): Promise<PaperCard[]> {
  return (await readCalls(readFileSync(packagePath('examples', 'sheets', 'calls.csv')), { zone })).cards;
}

async function declare(stack: Stack, agency: Agency, onLine: (line: Line) => void): Promise<Stage> {
  // The clock may leap weeks, which would outlast an ordinary sign-in.
  const at = async (desk: Desk): Promise<ApiClient> =>
    new ApiClient(stack.url, await stack.token({ username: desk, roles: [desk], expiresInSeconds: CENTURY_SECONDS }));
  const api = {
    dispatcher: await at('dispatcher'),
    supervisor: await at('supervisor'),
    commander: await at('commander'),
    public: new ApiClient(stack.url),
  };
  const { downtime } = await api.supervisor.post<{ downtime: Summary }>('/downtimes', {
    kind: 'unplanned',
    drill: true,
    reason: REASON,
  });
  const stage = new Stage(stack, agency, api, downtime.id, onLine);
  stage.say('CAD is down. The supervisor declares a drill, and the alert tone sounds.', downtime.declaredAt);
  return stage;
}

function progress(stage: Stage, calls: readonly Call[]): Cue[] {
  const marks = Array.from({ length: PROGRESS_LINES }, (_, index) =>
    Math.ceil((calls.length * (index + 1)) / PROGRESS_LINES),
  );
  const live = calls.filter((call) => call.live).length;
  const how = `${counted(live, 'call')} dispatched status by status, and ${counted(calls.length - live, 'card')} typed up from paper`;
  return [...new Set([1, ...marks])].flatMap((taken) => {
    const call = calls[taken - 1];
    const which = taken === calls.length ? `, the last: ${how}` : '';
    const text = `Run ${call?.copies[0].runNumber} comes in. It is call ${taken.toLocaleString('en')}${which}.`;
    return call ? [{ at: call.receivedAt, play: () => stage.say(text, call.receivedAt) }] : [];
  });
}

async function play(stage: Stage, calls: readonly Call[], downAt: Instant): Promise<void> {
  const longEnough = addSeconds(downAt, Math.ceil(escalationSeconds(stage.agency)));
  const backAt = addSeconds(later(longEnough, calls.at(-1)?.receivedAt), 60);
  const script = new Script();
  script.add([
    ...new Recipients(stage, script, backAt).cues(downAt),
    ...goingDown(stage, calls, downAt),
    ...calls.flatMap(callCues),
    ...progress(stage, calls),
    ...comingBack(stage, calls, downAt, backAt),
  ]);
  await script.play(stage);
  await stage.stack.tick();
  await survey(stage);
  await actionPlan(stage);
  await stage.stack.tick();
}

/** A slip in one year's digit would have the drill wait out that year. */
const LONGEST_DAYS = 366;

function startOf(calls: readonly Call[]): Instant {
  const [first] = calls;
  if (!first) throw new Error('A drill needs at least one call.');
  const times = calls.flatMap(({ copies }) => copies[0].responses.flatMap((response) => timesIn(response.times)));
  const start = times.reduce(earlier, first.receivedAt);
  const late = calls.find(({ endsAt }) => secondsBetween(start, endsAt) > LONGEST_DAYS * 86_400);
  if (late) {
    throw new Error(
      `A drill may span ${LONGEST_DAYS} days, but the sheet starts on ${start.slice(0, 10)} and run ${late.copies[0].runNumber} ends on ${late.endsAt.slice(0, 10)}.`,
    );
  }
  return addSeconds(start, -SET_UP_SECONDS);
}

/** Takes a throwaway stack through a whole downtime over HTTP, on a clock that is set to the calls' own dates. */
export async function runDrill({
  agency: given,
  cards: sheet,
  files,
  stack: more,
  onLine = () => {},
}: DrillOptions): Promise<DrillResult> {
  const { agency, cards } = inOneSpelling(given, sheet ?? (await sampleCards(given)));
  const calls = callsOf(cards);
  const downAt = startOf(calls);
  const stack = await startStack({
    ...{ schedule: false, throttle: false, warm: ['dispatch', 'task', 'links', 'replies', 'records'], ...more },
    agency,
    sns: { standsInForAws: true, ...more?.sns },
    clock: { start: downAt, frozen: true },
  });
  try {
    const started = performance.now();
    const stage = await declare(stack, agency, onLine);
    await play(stage, calls, downAt);
    const report = await stage.read<Report>('/report');
    if (report.phase !== 'closed')
      throw new Error(`The drill ran to its end, but the downtime's phase is "${report.phase}".`);
    stage.say('The downtime is closed.');
    const result: DrillResult = { report, files: {}, stack, playMs: performance.now() - started };
    if (!files) return result;
    for (const name of ['aar.html', 'cards.csv', 'nemsis-cad.xml'] as const) {
      result.files[name] = await download(stage.api.supervisor, stage.downtimeId, name);
    }
    const messages = stack.outbox
      .messages()
      .map(({ channel, kind, to, subject, body, at }) => ({ channel, kind, to, subject, body, at }));
    result.files['messages.json'] = `${JSON.stringify(messages, null, 2)}\n`;
    return result;
  } finally {
    await stack.stop();
  }
}
