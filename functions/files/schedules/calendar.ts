import ICAL from 'ical.js';
import { handoverAt, type Period } from '../../domain/on-call/shifts.ts';
import { isTimeZone } from '../../domain/time.ts';
import { DAY_MS } from '../../domain/typed-time/dates.ts';
import { WallClock } from '../../domain/typed-time/wall-clock.ts';
import { quoted, Unreadable } from '../../domain/unreadable.ts';
import { type Issue, SheetError, unreadable } from '../sheets/issue.ts';
import { settleZones, wallOf } from './calendar-zones.ts';
import {
  type Entries,
  type Entry,
  handoverMs,
  NOT_LISTED,
  notListed,
  OTHER_POSITION,
  Remarks,
  type ScheduleOptions,
  TIME_OFF,
  wholeDays,
} from './entry.ts';
import { isTimeOff, isVacant, mentions, peopleNamedIn } from './names.ts';

const REPEATS_FOR_DAYS = 180;
const MOST_REPEATS = 20_000;

function eventsIn(text: string): ICAL.Component[] {
  try {
    // An editor may have left blank lines, spaces at the ends of lines that open or close a part, or bare returns.
    const tidy = text
      .replace(/\r\n?/g, '\n')
      .replace(/^((?:BEGIN|END|DT\w+|RRULE|EXDATE|RECURRENCE-ID|STATUS|UID)[:;].*?)[ \t]+$/gim, '$1');
    const parsed = ICAL.parse(
      tidy
        .slice(tidy.search(/BEGIN:VCALENDAR/i))
        .replace(/\n(?:[ \t]*\n)+/g, '\n')
        .trimEnd(),
    );
    const calendars = (Array.isArray(parsed[0]) ? parsed : [parsed]).map((each: unknown[]) => new ICAL.Component(each));
    return calendars.flatMap((calendar: ICAL.Component) => calendar.getAllSubcomponents('vevent'));
  } catch (error) {
    throw unreadable(`The calendar is damaged or cut short: ${(error as Error).message.slice(0, 200)}`);
  }
}

const textOf = (component: ICAL.Component, name: string): string =>
  String(component.getFirstPropertyValue(name) ?? '').trim();

/** Of an event that the file holds in several revisions, the last. */
function latestRevisions(components: readonly ICAL.Component[]): ICAL.Component[] {
  const sorted = components.toSorted((a, b) => Number(textOf(a, 'sequence')) - Number(textOf(b, 'sequence')));
  const keyOf = (each: ICAL.Component, index: number): string =>
    JSON.stringify([textOf(each, 'uid') || index, each.getFirstProperty('recurrence-id')?.toJSON()[3]]);
  const newest = new Map(sorted.map((each, index) => [keyOf(each, index), textOf(each, 'sequence')]));
  // Some exporters give every event one id, so only a higher sequence number replaces another.
  return sorted.filter((each, index) => Number(textOf(each, 'sequence')) === Number(newest.get(keyOf(each, index))));
}

/** When an event starts, each time up to the horizon, less the times that other events of its id stand in for. */
function startsOf(
  event: ICAL.Event,
  replaced: readonly ICAL.Time[],
  horizon: number,
): { starts: ICAL.Time[]; goesOn?: boolean } {
  if (!event.isRecurring()) return { starts: [event.startDate] };
  for (const rule of event.component.getAllProperties('rrule').map((each) => each.getFirstValue() as ICAL.Recur)) {
    // ical.js searches forever for a day that such a rule may never give.
    if (/(SECOND|MINUTE)LY/.test(rule.freq) || (!/(MONTH|YEAR)LY/.test(rule.freq) && rule.parts.BYMONTHDAY))
      throw new Unreadable(`Its rule, ${quoted(rule.toString())}, is not one that shifts can follow.`);
  }
  // The start counts as a time of its own, which ical.js forgets where there are only added dates.
  if (!event.component.hasProperty('rrule')) event.component.addPropertyWithValue('rdate', event.startDate);
  const starts: ICAL.Time[] = [];
  const times = event.iterator();
  let start = times.next();
  for (; start && wallOf(start) < horizon; start = times.next()) {
    if (starts.push(start.clone()) > MOST_REPEATS) throw new Unreadable(`It repeats over ${MOST_REPEATS} times.`);
  }
  const isReplaced = (time: ICAL.Time): boolean =>
    replaced.some((each) =>
      each.isDate ? each.toString() === time.toString().slice(0, 10) : each.toUnixTime() === time.toUnixTime(),
    );
  return { starts: starts.filter((each) => !isReplaced(each)), goesOn: !!start };
}

class CalendarReader {
  readonly remarks = new Remarks();
  private readonly clock: WallClock;

  constructor(private readonly options: ScheduleOptions) {
    this.clock = new WallClock(options.agency.zone);
  }

  /** Each repeat keeps the first one's length on the wall clock, so that 07:00 to 07:00 stays that when clocks change. */
  periodOf(event: ICAL.Event, start: ICAL.Time): Period {
    const { startDate, endDate, component } = event;
    const sameClock = startDate.isDate || endDate.zone === startDate.zone;
    const length =
      component.hasProperty('dtend') && !sameClock
        ? (endDate.toUnixTime() - startDate.toUnixTime()) * 1000
        : wallOf(endDate) - wallOf(startDate);
    if (length < 0 || (length === 0 && !start.isDate))
      throw new Unreadable('It has no end, or does not end after it starts.');
    if (length > 366 * DAY_MS) throw new Unreadable('It is over a year long.');
    if (start.isDate) {
      const first = wallOf(start) + handoverMs(this.options.schedule);
      return { from: handoverAt(first, this.clock), to: handoverAt(first + (length || DAY_MS), this.clock) };
    }
    const end = start.clone();
    end.adjust(0, 0, 0, length / 1000);
    const from = start.toUnixTime() * 1000;
    return {
      from: new Date(from).toISOString(),
      to: new Date(sameClock ? end.toUnixTime() * 1000 : from + length).toISOString(),
    };
  }

  /** Gives nothing for an event that is no shift. */
  peopleOf({ component, attendees }: ICAL.Event, summary: string): string[] | undefined {
    const { agency, schedule, skipUnknown } = this.options;
    const leaveOut = (reason: string): undefined => void this.remarks.add(reason, quoted(summary));
    if (/^cancel/i.test(textOf(component, 'status')) || /^cancel$/i.test(textOf(component.parent, 'method')))
      return leaveOut('Left out, as canceled');
    const title = schedule.title.replace(/[^\p{L}\p{N}]+/gu, '\\W*');
    const rest = summary.replace(new RegExp(`(?<![\\p{L}\\p{N}])${title}(?![\\p{L}\\p{N}])`, 'iu'), ':');
    if (isTimeOff(rest)) return leaveOut(TIME_OFF);
    const { personIds, unread } = peopleNamedIn(
      rest.replace(/\bon[- ]?(call|duty)\b|\b(day |night )?shift\b/gi, ':'),
      agency.people,
    );
    if (personIds.length > 1 && /\b(for|cover\w*|trade\w*|swap\w*)\b/i.test(rest))
      throw new Unreadable('It reads as a trade. Name only the person who works.');
    if (personIds.length > 0) {
      for (const part of unread) this.remarks.add('Not read as names', quoted(part));
      return personIds;
    }
    if (isVacant(rest)) return [];
    const guests = attendees.filter((each) => String(each.getParameter('partstat')).toUpperCase() !== 'DECLINED');
    const invited = guests.flatMap(
      (each) => peopleNamedIn(`${each.getFirstValue()}; ${each.getParameter('cn') ?? ''}`, agency.people).personIds,
    );
    if (invited.length > 0) {
      this.remarks.add('The attendees were taken to be on duty, since the title names nobody', quoted(summary));
      return [...new Set(invited)];
    }
    if (!skipUnknown) throw new Unreadable(notListed('Whoever it names'));
    return leaveOut(NOT_LISTED);
  }

  entriesOf(component: ICAL.Component, related: readonly ICAL.Component[]): Entry[] {
    const { agency, schedule, now } = this.options;
    const master = related.find((each) => !each.hasProperty('recurrence-id')) ?? component;
    const summary = textOf(component, 'summary') || textOf(master, 'summary');
    const others = agency.schedules.filter(({ title }) => mentions(summary, title) && !mentions(schedule.title, title));
    if (others.some(({ title }) => mentions(title, schedule.title) || !mentions(summary, schedule.title))) {
      this.remarks.add(OTHER_POSITION, quoted(summary));
      return [];
    }
    if (!component.hasProperty('dtstart')) {
      if (component.hasProperty('recurrence-id') && /^cancel/i.test(textOf(component, 'status'))) return [];
      throw new Unreadable('It has no start.');
    }
    if (component.getFirstProperty('recurrence-id')?.getParameter('range'))
      throw new Unreadable(
        'It changes "this and all later" repeats. Export the calendar with each shift as its own event.',
      );
    const event = new ICAL.Event(component, { exceptions: [] });
    const replaced = related.flatMap((each) => (each.getFirstPropertyValue('recurrence-id') as ICAL.Time | null) ?? []);
    const horizon = Math.max(Date.parse(now), wallOf(event.startDate)) + REPEATS_FOR_DAYS * DAY_MS;
    const { starts, goesOn } = startsOf(event, replaced, horizon);
    const periods = starts.map((start) => this.periodOf(event, start)).filter(({ to }) => to > now);
    if (periods.length === 0) return [];
    const personIds = this.peopleOf(event, summary);
    if (personIds && event.startDate.isDate) this.remarks.add(wholeDays(schedule));
    if (personIds && goesOn)
      this.remarks.add(`Repeats were followed for ${REPEATS_FOR_DAYS} days. Import the calendar again before then`);
    return periods.map((period) => ({ ...period, personIds }));
  }
}

/** An iCalendar file. An event's title names who is on duty, or else its attendees are. */
export function readCalendar(text: string, options: ScheduleOptions): Entries {
  const [reader, issues] = [new CalendarReader(options), new Map<string, Issue>()];
  function attempt<Value>(component: ICAL.Component, read: () => Value[]): Value[] {
    try {
      return read();
    } catch (error) {
      const cause = error instanceof Unreadable ? error.message : `It cannot be read: ${(error as Error).message}.`;
      const [title, start] = ['summary', 'dtstart'].map((name) =>
        String(component.getFirstProperty(name)?.toJSON()[3] ?? ''),
      );
      if (!issues.has(title + cause))
        issues.set(title + cause, {
          message: `The event ${quoted(title ?? '')} (${start?.slice(0, 10) || 'no date'}): ${cause}`,
        });
      return [];
    }
  }
  const components = latestRevisions(eventsIn(text)).flatMap((component) =>
    attempt(component, () => {
      const own = textOf(component.parent, 'x-wr-timezone');
      settleZones(component, options.zone ?? (own && isTimeZone(own) ? own : options.agency.zone));
      return [component];
    }),
  );
  const byId = new Map<string, ICAL.Component[]>();
  for (const each of components.filter(
    (one) => one.hasProperty('recurrence-id') || one.hasProperty('rrule') || one.hasProperty('rdate'),
  ))
    byId.set(textOf(each, 'uid'), [...(byId.get(textOf(each, 'uid')) ?? []), each]);
  const entries = components.flatMap((each) =>
    attempt(each, () => reader.entriesOf(each, byId.get(textOf(each, 'uid')) ?? [])),
  );
  if (issues.size > 0) throw new SheetError([...issues.values()]);
  return { entries, notices: reader.remarks.notices };
}
