import type { Schedule } from '../../domain/agency/schedules.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import type { Period } from '../../domain/on-call/shifts.ts';
import type { DateOrder } from '../../domain/typed-time/dates.ts';
import type { Instant } from '../../domain/values.ts';
import type { TableOptions } from '../sheets/table.ts';

export interface ScheduleOptions extends TableOptions {
  agency: Agency;
  schedule: Schedule;
  now: Instant;
  /** Of times that name none. It is the agency's by default. */
  zone?: string;
  dateOrder?: DateOrder;
  /** Leave out whoever is not one of the agency's people, and do not refuse the file for them. */
  skipUnknown?: boolean;
}

/** A row or an event. One with no `personIds` is no shift, but shows that the file speaks for that time. */
export interface Entry extends Period {
  personIds?: string[];
}

export interface Entries {
  entries: Entry[];
  notices: string[];
}

/** A day with no time runs from one handover to the next. This is how long after midnight that is. */
export const handoverMs = ({ handover }: Schedule): number => Date.parse(`1970-01-01T${handover}Z`);

const QUOTED_AT_MOST = 8;

/** Gathers what was left out or assumed, so that a hundred rows make one notice for each reason. */
export class Remarks {
  private readonly byReason = new Map<string, Set<string>>();

  add(reason: string, example = ''): void {
    this.byReason.set(reason, (this.byReason.get(reason) ?? new Set()).add(example));
  }

  get notices(): string[] {
    return [...this.byReason].map(([reason, examples]) => {
      const all = [...examples].filter(Boolean);
      const more = all.length > QUOTED_AT_MOST ? ` and ${all.length - QUOTED_AT_MOST} more` : '';
      return all.length > 0 ? `${reason}: ${all.slice(0, QUOTED_AT_MOST).join(', ')}${more}.` : `${reason}.`;
    });
  }
}

export const NOT_LISTED = "Left out, as not among the agency's people";
export const TIME_OFF = 'Left out, as time off';
export const OTHER_POSITION = 'Left out, as for another position';
export const wholeDays = ({ handover }: Schedule): string =>
  `A day with no time runs from ${handover} to the next day's handover`;
export const notListed = (text: string): string =>
  `${text} is not one of the agency's people. Correct it, have an admin add them, or choose to skip unknown names.`;
