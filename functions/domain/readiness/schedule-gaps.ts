import { counted } from '../counting.ts';
import { gapsAhead, gapWords } from '../on-call/gaps.ts';
import { schedulesOnTree } from '../on-call/tree.ts';
import { addSeconds } from '../time.ts';
import type { Evidence } from './evidence.ts';
import { type Finding, pass } from './report.ts';

/** A branch with nobody on it this soon stops a page. One further off is only something to see to. */
const IMMINENT_SECONDS = 86_400;

/** Gives nothing for an agency whose tree names no schedule. */
export function checkScheduleGaps({ agency, now }: Evidence): Finding | undefined {
  if (schedulesOnTree(agency).length === 0) return undefined;
  const gaps = gapsAhead(agency, now);
  if (gaps.length === 0) return pass('Someone is on duty at all times for the next two weeks.');
  const stopsPage = gaps.some(
    ({ from, unstaffed }) => unstaffed.length > 0 && from < addSeconds(now, IMMINENT_SECONDS),
  );
  return {
    status: stopsPage ? 'fail' : 'warn',
    summary: `The next two weeks have ${counted(gaps.length, 'gap', 'gaps')} with nobody on duty.`,
    items: gaps.map((gap) => gapWords(gap, agency.zone)),
    action: 'On the On call screen, put someone on each, or import more of the schedule.',
  };
}
