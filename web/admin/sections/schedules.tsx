import type { JSX } from 'preact';
import {
  crewLetter,
  crewsNeeded,
  PATTERNS,
  patternOf,
  type Schedule,
  scheduleSchema,
} from '../../../functions/domain/agency/schedules.ts';
import type { Agency } from '../../../functions/domain/agency/schema.ts';
import { weekdayMomentOf } from '../../../functions/domain/on-call/gaps.ts';
import { shiftsStarting } from '../../../functions/domain/on-call/shifts.ts';
import { namesOf } from '../../../functions/domain/on-call/view.ts';
import { isTimeZone, localDate } from '../../../functions/domain/time.ts';
import { minute } from '../../downtime/minute.ts';
import { zone } from '../../session/session.ts';
import { Empty, SelectField } from '../../ui/index.ts';
import { draft, edit, peekList, useError, useValue } from '../draft.ts';
import { Amount, Text } from '../inputs.tsx';
import { fieldName } from '../json.ts';
import { AddButton, Group, ItemControls, idFor, itemMark, ListError, useIndexes } from '../lists.tsx';
import { PersonChips } from '../person-chips.tsx';
import { takeOff } from '../take-off.ts';

const OPTIONS = [
  ...Object.entries(PATTERNS).map(([value, { title }]) => ({ value, label: title })),
  { value: '', label: 'None: every shift is imported' },
];

/** So that a wrong start date shows before it is saved. */
function NextShifts({ schedule }: { schedule: Schedule }): JSX.Element | null {
  const agency = draft.value as Agency;
  if (!schedule.start || !isTimeZone(agency.zone) || !scheduleSchema.safeParse(schedule).success) return null;
  const shifts = shiftsStarting(schedule, agency.zone, minute.value, 21).slice(0, 4);
  const words = shifts.map(
    ({ from, personIds }, index) =>
      `${index > 0 ? weekdayMomentOf(from, agency.zone) : 'Now'}: ${namesOf(agency, personIds) || 'nobody'}.`,
  );
  return <p class="muted">{words.join(' ')}</p>;
}

function ScheduleForm({ index }: { index: number }): JSX.Element | null {
  const path = ['schedules', index];
  const schedule = useValue<Schedule>(path);
  const [patternError, shiftError, changeError] = [
    useError([...path, 'pattern']),
    useError([...path, 'shifts'], { inside: true }),
    useError([...path, 'changes'], { inside: true }),
  ];
  if (!schedule) return null;
  const { pattern, crews = [], title = `schedule ${index + 1}` } = schedule;
  const choosePattern = (value: string): void => {
    const { pattern: _pattern, sequence: _sequence, shiftHours: _shiftHours, ...rest } = schedule;
    const chosen = {
      ...rest,
      crews,
      pattern: value as Schedule['pattern'],
      ...(value === 'custom' && { sequence: 'ABCD' }),
    };
    // Empty crews are added for the pattern. One with people on it is never dropped unasked.
    const length = Math.max(crewsNeeded(chosen), crews.findLastIndex((crew) => crew.length > 0) + 1);
    edit(
      path,
      value ? { ...chosen, crews: Array.from({ length }, (_, each) => crews[each] ?? []) } : { ...rest, crews: [] },
    );
  };
  const halfDays = pattern && pattern !== 'custom' && patternOf({ ...schedule, crews }).shiftHours === 12;
  const remove = (): Promise<boolean> => takeOff(peekList<Schedule>(['schedules'])[index]?.id, title);
  return (
    <fieldset class="admin-card" aria-label={title} {...itemMark(path)}>
      <div class="admin-card-head">
        <Text path={[...path, 'title']} label="Position" />
        <ItemControls list={['schedules']} index={index} name={title} beforeRemove={remove} />
      </div>
      <div class="fields">
        <SelectField
          label="Pattern"
          name={fieldName([...path, 'pattern'])}
          value={pattern}
          options={OPTIONS}
          error={patternError}
          onChange={choosePattern}
        />
        <Text
          path={[...path, 'handover']}
          label="Handover time"
          placeholder="07:00"
          hint={halfDays ? 'When days begin' : undefined}
        />
        {pattern && <Text path={[...path, 'start']} type="date" label="A day when crew A begins it" />}
        {pattern === 'custom' && (
          <Text path={[...path, 'sequence']} label="Sequence" hint="A crew's letter for each shift, or - for nobody" />
        )}
        {pattern === 'custom' && <Amount path={[...path, 'shiftHours']} label="Hours in a shift" placeholder="24" />}
      </div>
      <ListError path={[...path, 'crews']} />
      <ol class="plain stack">
        {crews.map((_, crew) => (
          <li key={crewLetter(crew)} class="admin-tier" {...itemMark([...path, 'crews', crew])}>
            <span class="field-label">
              Crew {crewLetter(crew)}
              {halfDays && (crew % 2 ? ', nights' : ', days')}
            </span>
            <PersonChips path={[...path, 'crews', crew]} name={`crew ${crewLetter(crew)} of ${title}`} />
            <ItemControls
              list={[...path, 'crews']}
              index={crew}
              name={`crew ${crewLetter(crew)} of ${title}`}
              ordered
            />
          </li>
        ))}
      </ol>
      {pattern && (!('sequence' in PATTERNS[pattern]) || crews.length < crewsNeeded({ ...schedule, crews })) && (
        <div>
          <AddButton path={[...path, 'crews']} noun="crew" make={() => []} />
        </div>
      )}
      {(shiftError ?? changeError) && (
        <p class="field-error">Among its imported shifts and trades: {shiftError ?? changeError}</p>
      )}
      <NextShifts schedule={{ ...schedule, crews }} />
    </fieldset>
  );
}

export function Schedules(): JSX.Element {
  const indexes = useIndexes(['schedules']);
  const about = (
    <>
      A position that a different person holds each day. Add it to a tier of the <a href="/admin/tree">tree</a>, and
      whoever is on duty is paged. Supervisors enter trades and sick calls, and import shifts, on the{' '}
      <a href="/on-call">On call</a> screen.
    </>
  );
  const make = (): object => ({
    id: idFor('schedule'),
    handover: '07:00',
    pattern: '24/48',
    start: localDate(minute.peek(), zone.peek()),
    crews: [[], [], []],
  });
  return (
    <Group title="On-call schedules" about={about}>
      <ListError path={['schedules']} />
      {indexes.length === 0 && <Empty title="None yet.">The tree pages the same people at all hours.</Empty>}
      {indexes.map((index) => (
        <ScheduleForm key={index} index={index} />
      ))}
      <div>
        <AddButton path={['schedules']} noun="schedule" make={make} />
      </div>
    </Group>
  );
}
