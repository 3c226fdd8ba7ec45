import { openMaydays } from '../../../../functions/domain/radio/state.ts';
import { localTime } from '../../../../functions/domain/time.ts';
import { failedSinceRollCall, rollCallOf } from '../../../../functions/domain/units/roll-call.ts';
import { atWords, type LineContext, type Reading, type Step } from '../reading.ts';
import { Question } from './clause.ts';
import { readTime } from './numbers.ts';
import { radioStep } from './report.ts';
import { freeText } from './terms.ts';

const steps = (...list: Step[]): Reading => ({ kind: 'steps', steps: list });

function required(words: string, hint: string): string {
  if (!words) throw new Question(hint);
  return words;
}

function startRollCall(again: boolean, { state, agency }: LineContext): Reading {
  const latest = rollCallOf(state);
  if (latest && !again && !failedSinceRollCall(state)) {
    const standing = latest.completedAt ? 'is complete' : `still waits for ${latest.unanswered.length}`;
    const began = `The roll call of ${localTime(latest.startedAt, agency.zone)} ${standing}.`;
    throw new Question(`${began} Another one shows every unit as not having answered.`, ['rollcall again']);
  }
  return steps({ says: 'Start a new roll call', command: { type: 'StartRollCall', anyway: again || undefined } });
}

function logLine(line: string, from: number, context: LineContext): Reading {
  const { words, to } = freeText(line, from);
  const typed = line.slice(to).trim().slice(1);
  const at = typed ? readTime(typed, context) : undefined;
  if (/\bmay ?day\b/i.test(words) && !/["“]/.test(line) && openMaydays(context.state).length === 0)
    throw new Question('Is this a mayday?', [words, `log "${words}"${typed && ` @${typed}`}`]);
  return steps(radioStep(undefined, required(words, 'Add what was said.'), at, atWords(at, context)));
}

/** A line that is about the desk, and not about a unit or a card. It is known by its first word. */
export function deskLine(line: string, context: LineContext): Reading | undefined {
  if (/^(\?|help)$/i.test(line)) return { kind: 'help' };
  if (/^undo$/i.test(line)) return { kind: 'undo' };
  const rollCall = /^(?:start |begin )?(?:a )?(?:roll ?call|rc)( again)?$/i.exec(line.replace(/\s+/g, ' '));
  if (rollCall) return startRollCall(rollCall[1] !== undefined, context);
  const [, verb = '', rest = ''] = /^(\S+)\s*(.*)$/s.exec(line) ?? [];
  switch (verb.toUpperCase()) {
    case 'UNDO':
      throw new Question('UNDO takes back your last entry, whatever that was. Type it alone.', ['undo']);
    case 'FIND':
      return { kind: 'find', text: rest, says: 'Search all cards' };
    case 'LOG':
      return logLine(line, verb.length, context);
    case 'LAST': {
      const lastRunNumber = rest.replace(/^(run )?(number )?(was |is )?/i, '');
      if (!/^\S*\d\S*$/.test(lastRunNumber)) throw new Question('Add the last run number that CAD used, and no more.');
      return steps({
        says: `CAD's last run was ${lastRunNumber}`,
        command: { type: 'LogLastRunNumber', lastRunNumber },
      });
    }
    case 'ADD': {
      const id = required(rest, 'Add the call sign.').toUpperCase();
      const literal = /^"(.+)"$/.exec(id)?.[1];
      // "Add M5 to 1043" is a dispatch, and no call sign.
      if (!literal && !/^(\S+|\D+ \d+[A-Z]?)$/.test(id))
        throw new Question(`Is “${rest}” one call sign?`, [`send ${rest}`, `add "${rest}"`]);
      return steps({
        says: `Put ${literal ?? id} on duty`,
        command: { type: 'LoadLineup', units: [{ id: literal ?? id }] },
      });
    }
    default:
      return undefined;
  }
}
