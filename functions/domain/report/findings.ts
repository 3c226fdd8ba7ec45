import * as z from 'zod';
import { counted, figure } from '../counting.ts';
import { isOutageNotice } from '../lifecycle/scope.ts';
import { formatDuration, localTime, secondsBetween } from '../time.ts';
import type { Figures } from './figures.ts';
import { MEASURE_WORDS, type TargetResult } from './intervals.ts';
import { FLAG_WORDS } from './loose-ends.ts';
import { exactly, someOf } from './phrases.ts';

const BROADCAST_SECONDS = 300;
const ROLL_CALL_SECONDS = 900;
const LOW_MEAN = 3.5;
const LOW_YES_PERCENT = 75;
const LOW_RESPONSE_PERCENT = 50;

export const isLowScore = (kind: string, score: number | undefined): boolean =>
  score !== undefined && score < (kind === 'scale' ? LOW_MEAN : LOW_YES_PERCENT);

export const findingSchema = z.object({
  id: z.string().describe('Also the id of the need that it proposes'),
  fact: z.string(),
  need: z.string(),
  rule: z.string(),
});
export type Finding = z.infer<typeof findingSchema>;

interface NeedsRule {
  /** When it applies, in the words that the report prints. */
  rule: string;
  find(figures: Figures): Omit<Finding, 'rule'>[];
}

export const callsOf = ({ priority }: TargetResult): string => (priority ? `priority ${priority} calls` : 'calls');

const mannerOf = ({ downtime }: Figures): string => (downtime.terminalsOnly ? 'by voice' : 'on paper');

const targets: NeedsRule = {
  rule: "One of the agency's targets was missed.",
  find: (figures) =>
    figures.targets.flatMap((target, index) => {
      if (target.met !== false) return [];
      const dispatch = target.measure === 'callToDispatch';
      const fact = `${MEASURE_WORDS[target.measure]} was within ${exactly(target.seconds)} for ${target.achievedPercent}% of ${callsOf(target)} (${figure(target.within)} of ${figure(target.count)}). The target is ${target.percent}%.`;
      const need = `${dispatch ? 'Dispatch' : 'Reach'} ${callsOf(target)} sooner when working ${mannerOf(figures)}`;
      return [{ id: `target.${index}`, fact, need }];
    }),
};

const repeatedFailure: NeedsRule = {
  rule: 'CAD failed again in hybrid time.',
  find({ downtime: { outages } }) {
    const again = outages.length - 1;
    const fact = `CAD failed ${again === 1 ? 'again' : `${again} more times`} after it had been reported back.`;
    return again > 0 ? [{ id: 'failedAgain', fact, need: 'Prove that CAD is stable before going back to it' }] : [];
  },
};

const paging: NeedsRule = {
  rule: 'Nobody in a branch of the notification tree acknowledged.',
  find({ callOuts, phase }) {
    // A later failure may be over before anyone can answer, so a role counts as reached if it ever was.
    const roles = [...new Set(callOuts.flatMap(({ unreachedRoles }) => unreachedRoles))].filter(
      (role) =>
        !callOuts.some(({ people }) =>
          people.some((each) => each.seconds !== null && !each.delayed && each.roles.includes(role)),
        ),
    );
    if (roles.length === 0 || phase === 'cancelled') return [];
    const late = callOuts.some(({ people }) =>
      people.some((each) => each.delayed && each.roles.some((role) => roles.includes(role))),
    );
    const missed = callOuts
      .flatMap(({ people }) => people)
      .filter((each) => each.roles.some((role) => roles.includes(role)));
    const unpaged = new Set(missed.flatMap(({ name, outboxOnly }) => (outboxOnly ? name : []))).size;
    const unsent =
      unpaged > 0
        ? ` The pages to ${counted(unpaged, 'person', 'people')} only reached the outbox, and were not sent.`
        : '';
    const fact = `Nobody acknowledged the page for ${someOf(roles, 5)}${late ? ', or only with a long delay' : ''}.${unsent}`;
    return [{ id: 'paging', fact, need: 'Make sure that every role in the tree can be reached' }];
  },
};

const broadcast: NeedsRule = {
  rule: `The notice that CAD was down missed a channel, or took over ${exactly(BROADCAST_SECONDS)} to reach them all.`,
  find({ broadcasts, phase, downtime }) {
    const notices = broadcasts.filter(({ kind }) => isOutageNotice(kind));
    const missed = notices.find(({ missedChannels }) => missedChannels.length > 0);
    const slowest = Math.max(0, ...notices.map(({ secondsToAll }) => secondsToAll ?? 0));
    if (phase === 'cancelled' || (!missed && slowest <= BROADCAST_SECONDS)) return [];
    const fact = missed
      ? `The ${localTime(missed.at, downtime.zone)} notice that CAD was down was not confirmed on ${someOf(missed.missedChannels, 5)}.`
      : `The notice that CAD was down took ${exactly(slowest)} to reach every channel.`;
    return [{ id: 'broadcast', fact, need: 'Get the notice out on every channel at once' }];
  },
};

function rollCallFault({ rollCalls: [first, ...later], downtime, writtenAt }: Figures): string | undefined {
  if (!first) return downtime.downSeconds > ROLL_CALL_SECONDS ? 'No roll call was recorded.' : undefined;
  const done = [first, ...later].find(({ secondsToComplete }) => secondsToComplete !== null);
  const from = downtime.outages[0]?.downAt ?? first.startedAt;
  if (done) {
    const took = secondsBetween(from, done.startedAt) + (done.secondsToComplete ?? 0);
    return took > ROLL_CALL_SECONDS
      ? `Roll call was not complete until ${formatDuration(took)} into the outage.`
      : undefined;
  }
  if (secondsBetween(from, downtime.endedAt ?? writtenAt) <= ROLL_CALL_SECONDS) return undefined;
  const { unanswered } = later.at(-1) ?? first;
  return `Roll call was not completed${unanswered.length > 0 ? `: no answer from ${someOf(unanswered, 5)}` : ''}.`;
}

const rollCall: NeedsRule = {
  rule: `No roll call was complete ${exactly(ROLL_CALL_SECONDS)} into the outage.`,
  find(figures) {
    const fact = rollCallFault(figures);
    return fact ? [{ id: 'rollCall', fact, need: 'Account for every unit early in an outage' }] : [];
  },
};

const override: NeedsRule = {
  rule: 'Hybrid time was ended by override.',
  find(figures) {
    const { override } = figures;
    if (!override) return [];
    const left = override.unitsOnPaper.length;
    const fact = `Hybrid time was ended by override, with ${left > 0 ? counted(left, 'unit') : 'waiting calls'} still ${figures.downtime.terminalsOnly ? 'on voice' : 'on paper'}.`;
    return [{ id: 'override', fact, need: 'Bring every unit and call back into CAD before standing down' }];
  },
};

const backlog: NeedsRule = {
  rule: 'A real downtime is over and cards are not yet in CAD.',
  find({ backlog: { owed }, incidents, phase, downtime }) {
    if (owed === 0 || downtime.drill || !downtime.endedAt || phase === 'calledOff') return [];
    const fact = `${figure(owed)} of ${counted(incidents, 'card')} ${owed === 1 ? 'is' : 'are'} not yet in CAD.`;
    return [{ id: 'backlog', fact, need: 'Finish the back-entry' }];
  },
};

const checklists: NeedsRule = {
  rule: 'The downtime is over and a checklist item was not checked off.',
  find({ checklists: { due, ticked }, phase }) {
    if (ticked === due || (phase !== 'review' && phase !== 'closed')) return [];
    const fact = `${due - ticked} of ${counted(due, 'checklist item')} ${due - ticked === 1 ? 'was' : 'were'} not checked off.`;
    return [{ id: 'checklists', fact, need: 'Practice the checklists, or change the steps that do not fit' }];
  },
};

const flags: NeedsRule = {
  rule: 'A flag is not resolved.',
  find({ flags: { open, kinds } }) {
    const why = kinds
      .filter((each) => each.open > 0)
      .map((each) => `${FLAG_WORDS[each.kind].toLowerCase()} (${figure(each.open)})`);
    const fact = `${counted(open, 'flag is', 'flags are')} not resolved: ${someOf(why, 3)}.`;
    return open > 0 ? [{ id: 'flags', fact, need: 'Check and correct the flagged records' }] : [];
  },
};

const scores: NeedsRule = {
  rule: `A survey question averaged under ${LOW_MEAN} out of 5, or under ${LOW_YES_PERCENT}% said yes.`,
  find: ({ survey }) =>
    survey.questions
      .filter(({ kind, score }) => isLowScore(kind, score))
      .map(({ id, text, kind, score = 0, answers, counts: [, yes] }) => {
        const fact =
          kind === 'scale'
            ? `“${text}” averaged ${score.toFixed(1)} out of 5, from ${counted(answers, 'answer')}.`
            : `${yes ? `Only ${yes}` : 'None'} of ${answers} said yes to “${text}”`;
        return { id: `score.${id}`, fact, need: `Find out what lies behind the low score for “${text}”` };
      }),
};

const turnout: NeedsRule = {
  rule: `Under ${LOW_RESPONSE_PERCENT}% had answered the survey when it closed.`,
  find({ survey: { closedAt, answered, asked } }) {
    if (!closedAt || answered * 100 >= asked * LOW_RESPONSE_PERCENT) return [];
    const fact = `${answered} of ${counted(asked, 'person', 'people')} answered the survey.`;
    return [{ id: 'turnout', fact, need: 'Hear from those who did not answer the survey' }];
  },
};

/** Gravest first. */
const RULES = [
  targets,
  repeatedFailure,
  paging,
  broadcast,
  rollCall,
  override,
  backlog,
  checklists,
  flags,
  scores,
  turnout,
];

export const NEEDS_RULES: readonly string[] = RULES.map(({ rule }) => rule);

/** What went wrong, and the need that each thing proposes (A3). */
export const findingsOf = (figures: Figures): Finding[] =>
  RULES.flatMap(({ rule, find }) => find(figures).map((finding) => ({ ...finding, rule })));
