import type { JSX } from 'preact';
import { crewLetter, PATTERNS, patternOf, type Schedule } from '../../functions/domain/agency/schedules.ts';
import { dateWords } from '../../functions/domain/calendar.ts';
import { weekdayMomentOf } from '../../functions/domain/on-call/gaps.ts';
import { membersOf, shiftsStarting } from '../../functions/domain/on-call/shifts.ts';
import { schedulesOnTree } from '../../functions/domain/on-call/tree.ts';
import { namesOf } from '../../functions/domain/on-call/view.ts';
import { contact } from './contact.ts';
import { Grid, Row, Sheet, type Source } from './sheet.tsx';

const MOST_SHIFTS = 21;
const MOST_DAYS = 183;

/** ` (crew A)`, for someone who is on one. */
function crewWords({ crews }: Schedule, personId: string): string {
  const letters = crews.flatMap((crew, index) => (crew.includes(personId) ? crewLetter(index) : []));
  return letters.length > 0 ? ` (crew ${letters.join(', ')})` : '';
}

/** A go-kit may lie for months, so the sheet also says how to count on from its last line. */
function rule(schedule: Schedule): string {
  const { pattern, start = '', handover } = schedule;
  if (!pattern) return 'After that, ask who is on duty, or call everyone listed.';
  const { shiftHours, sequence } = patternOf(schedule);
  const length = shiftHours % 24 === 0 && shiftHours > 48 ? `${shiftHours / 24} days` : `${shiftHours} hours`;
  return `${PATTERNS[pattern].title}: crews ${[...sequence].join(' ')} over and over, ${length} each, from ${dateWords(start)} ${handover}.`;
}

/** A page for each of the tree's schedules. */
export function OnCallSheets({ source }: { source: Source }): JSX.Element {
  const { agency, now } = source;
  const sheet = (schedule: Schedule): JSX.Element => (
    <Sheet key={schedule.id} source={source} title={`On duty as ${schedule.title}`}>
      <Grid columns={{ Name: 55, Phone: 27, 'Reached at, by': 18 }}>
        {agency.people
          .filter(({ id }) => membersOf(schedule).includes(id))
          .map((person) => (
            <Row
              key={person.id}
              cells={[...contact({ ...person, name: person.name + crewWords(schedule, person.id) }), '']}
            />
          ))}
      </Grid>
      <h3>Who is on duty</h3>
      <p>This has no trade or sick call entered after it was printed. {rule(schedule)}</p>
      <Grid columns={{ From: 22, Until: 22, 'On duty': 34, 'Changed to': 22 }}>
        {shiftsStarting(schedule, agency.zone, now, MOST_DAYS)
          .slice(0, MOST_SHIFTS)
          .map(({ from, to, endless, personIds }) => {
            const names = personIds.map((id) => namesOf(agency, [id]) + crewWords(schedule, id)).join(', ');
            const until = endless ? '' : weekdayMomentOf(to, agency.zone);
            return <Row key={from} cells={[weekdayMomentOf(from, agency.zone), until, names || 'Nobody', '']} />;
          })}
      </Grid>
    </Sheet>
  );
  return <>{schedulesOnTree(agency).map(sheet)}</>;
}
