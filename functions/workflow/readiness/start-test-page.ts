import { now } from '../../adapters/aws.ts';
import { addTestPage, latestTestPage, openTestPages } from '../../adapters/test-pages.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { conflict, invalid, invalidField } from '../../domain/problem.ts';
import type { Recipient, TestPage } from '../../domain/readiness/test-page.ts';
import { realOutage } from './outage.ts';

export interface TestRequest extends Pick<TestPage, 'requestId' | 'by' | 'scheduled'> {
  /** Everyone, if left out. */
  personIds?: readonly string[];
}

function recipientsOf({ people }: Agency, personIds: readonly string[] | undefined): Recipient[] {
  const unknown = (personIds ?? []).flatMap((id, index) =>
    people.some((person) => person.id === id)
      ? []
      : [{ field: `personIds[${index}]`, message: `"${id}" is not one of the people` }],
  );
  if (unknown.length > 0) throw invalid(unknown);
  const chosen = people.filter(({ id }) => personIds?.includes(id) ?? true);
  if (!chosen.some(({ phone, email }) => phone || email))
    throw invalidField('personIds', 'nobody here has a phone number or an email address');
  return chosen.map(({ id, name, phone, email }) => ({ id, name, phone, email }));
}

/** Records a test page as owed, once per request however often it is asked for. `sendTestPage` sends it. */
export async function startTestPage(agency: Agency, request: TestRequest): Promise<TestPage> {
  const { personIds, ...origin } = request;
  // Read first: whatever is added after this takes the next number, and so makes the put below fail.
  const latest = await latestTestPage();
  const same = (await openTestPages()).find(({ requestId }) => requestId === request.requestId);
  if (same) return same;
  const recipients = recipientsOf(agency, personIds);
  if (await realOutage()) throw conflict('outage-under-way', 'No test page is sent during a real downtime.');
  if (latest && !latest.endedAt)
    throw conflict('test-page-sending', `Test page ${latest.number} is still going out. Wait for it to finish.`);
  const toEveryone = recipients.length === agency.people.length;
  const page = { ...origin, number: (latest?.number ?? 0) + 1, at: now(), toEveryone, recipients };
  return (await addTestPage(page)) ? page : startTestPage(agency, request);
}
