import type { Agency } from '../agency/schema.ts';
import type { Composed } from '../paging/composed.ts';
import { fitGsm, ONE_PART, septets } from '../paging/gsm.ts';
import { callScript } from '../paging/spoken.ts';
import { localTime } from '../time.ts';
import type { Instant } from '../values.ts';

const NAME_SEPTETS = 20;

/** The fullest wording that fits one part, with as much of the agency's name as is left room for. */
function onePart({ name, shortName }: Agency, wordings: readonly string[], tail: string): string {
  const fits = wordings.find((wording) => septets(`${wording} ${tail}`) <= ONE_PART) ?? wordings.at(-1);
  const text = `${fits} ${tail}`;
  const sender = fitGsm(shortName ?? name, Math.min(NAME_SEPTETS, ONE_PART - septets(text) - 2));
  return sender ? `${sender}: ${text}` : text;
}

export const testWords = (agency: Agency, link: string): Composed => ({
  sms: onePart(agency, ['TEST of CAD outage paging. This is only a test. Reply YES or open', 'TEST page. Open'], link),
  voice: callScript(
    agency,
    'This is only a test of CAD outage paging. If you got a text or an email too, please answer that.',
  ),
  subject: `TEST of CAD outage paging: ${agency.name}`,
  email: [
    `This is only a TEST. ${agency.name} is checking that a page would reach you if CAD went down.`,
    `To show that it did, open this link and press the button:\n${link}`,
  ].join('\n\n'),
});

export function silenceWords(agency: Agency, lastCallAt: Instant, consoleUrl: string): Composed {
  const since = localTime(lastCallAt, agency.zone);
  const wordings = [
    `No heartbeat from CAD since ${since}. Check CAD now. If it is down, declare at`,
    `CAD silent since ${since}. Check it.`,
  ];
  return {
    sms: onePart(agency, wordings, consoleUrl),
    voice: callScript(
      agency,
      `There has been no heartbeat from CAD since ${since}. Check CAD now. If it is down, declare a downtime.`,
    ),
    subject: `No heartbeat from CAD since ${since}: ${agency.name}`,
    email: [
      `CAD's heartbeat was last heard at ${since}. CAD may be down, or only the job or network that sends the heartbeat.`,
      `Nothing has been declared. Check CAD now, and if it is down, declare a downtime:\n${consoleUrl}`,
      'You will not be paged again about this silence.',
    ].join('\n\n'),
  };
}
