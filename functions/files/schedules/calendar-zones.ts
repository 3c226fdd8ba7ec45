import ICAL from 'ical.js';
import { handoverAt } from '../../domain/on-call/shifts.ts';
import { isTimeZone } from '../../domain/time.ts';
import { WallClock } from '../../domain/typed-time/wall-clock.ts';
import { quoted, Unreadable } from '../../domain/unreadable.ts';

/** Outlook's names, for a file that does not define them. */
const WINDOWS_ZONES = new Map([
  ['Eastern Standard Time', 'America/New_York'],
  ['Central Standard Time', 'America/Chicago'],
  ['Mountain Standard Time', 'America/Denver'],
  ['US Mountain Standard Time', 'America/Phoenix'],
  ['Pacific Standard Time', 'America/Los_Angeles'],
  ['Alaskan Standard Time', 'America/Anchorage'],
  ['Hawaiian Standard Time', 'Pacific/Honolulu'],
]);

/** What a time's own clock shows, in milliseconds. */
export const wallOf = ({ year, month, day, hour, minute, second }: ICAL.Time): number =>
  Date.UTC(year, month - 1, day, hour, minute, second);

/** ical.js knows only the zones that a file defines, and would take any other for UTC. */
class SystemZone extends ICAL.Timezone {
  private readonly clock: WallClock;

  constructor(tzid: string, zone: string) {
    super({ tzid });
    this.clock = new WallClock(zone);
  }

  override utcOffset(time: ICAL.Time): number {
    return (wallOf(time) - Date.parse(handoverAt(wallOf(time), this.clock))) / 1000;
  }
}

/** Gives each of an event's times a zone that ical.js can use. It must come before any of them is read. */
export function settleZones(event: ICAL.Component, fallback: string): void {
  for (const name of ['dtstart', 'dtend', 'recurrence-id', 'exdate', 'rdate']) {
    for (const property of event.getAllProperties(name)) {
      const json = property.toJSON();
      // Some exporters leave VALUE=DATE off an all-day event, which ical.js then fills out as `2026-03-14T::`.
      if (String(json[3]).endsWith('T::'))
        json.splice(2, json.length, 'date', ...json.slice(3).map((each: unknown) => String(each).slice(0, 10)));
      if (json[2] === 'date' || String(json[3]).endsWith('Z')) continue;
      const tzid = String(property.getParameter('tzid') ?? fallback);
      property.setParameter('tzid', tzid);
      if (event.parent.getTimeZoneByID(tzid) || ICAL.TimezoneService.has(tzid)) continue;
      const zone = [WINDOWS_ZONES.get(tzid), tzid, tzid.split('/').slice(-2).join('/')].find(
        (each) => each && isTimeZone(each),
      );
      if (!zone) throw new Unreadable(`The time zone ${quoted(tzid)} is not known, and the file does not define it.`);
      ICAL.TimezoneService.register(new SystemZone(tzid, zone));
    }
  }
}
