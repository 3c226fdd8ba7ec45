import { now } from '../../adapters/aws.ts';
import { addTestPage, latestTestPage, openTestPages } from '../../adapters/test-pages.ts';
import type { Agency } from '../../domain/agency/schema.ts';
import { mayBeCalled, numberToCall } from '../../domain/paging/calls.ts';
import { isCalledAtOnce } from '../../domain/paging/contacts.ts';
import { conflict, invalid, invalidField } from '../../domain/problem.ts';
import type { Recipient, TestPage } from '../../domain/readiness/test-page.ts';
import { realOutage } from './outage.ts';

export interface TestRequest extends Pick<TestPage, 'requestId' | 'by' | 'scheduled'> {
  /** Everyone, if left out. */
  personIds?: readonly string[];
  /** Whether to call all whom an outage might, or nobody. Left out, those who are called with every page are. */
  calls?: boolean;
}

function recipientsOf(agency: Agency, { personIds, calls }: TestRequest): Recipient[] {
  const { people } = agency;
  const unknown = (personIds ?? []).flatMap((id, index) =>
    people.some((person) => person.id === id)
      ? []
      : [{ field: `personIds[${index}]`, message: `"${id}" is not one of the people` }],
  );
  if (unknown.length > 0) throw invalid(unknown);
  const chosen = people
    .filter(({ id }) => personIds?.includes(id) ?? true)
    .map((person) => {
      const { id, name, phone, email } = person;
      const called = (calls ?? isCalledAtOnce(person)) && mayBeCalled(person, agency);
      return { id, name, phone, email, callAt: called ? numberToCall(person) : undefined };
    });
  if (!chosen.some(({ phone, email, callAt }) => phone || email || callAt))
    throw invalidField('personIds', 'nobody here has a phone number or an email address');
  return chosen;
}

/** Records a test page as owed, once per request however often it is asked for. `sendTestPage` sends it. */
export async function startTestPage(agency: Agency, request: TestRequest): Promise<TestPage> {
  const { personIds: _personIds, calls: _calls, ...origin } = request;
  // Read first: whatever is added after this takes the next number, and so makes the put below fail.
  const latest = await latestTestPage();
  const same = (await openTestPages()).find(({ requestId }) => requestId === request.requestId);
  if (same) return same;
  const recipients = recipientsOf(agency, request);
  if (await realOutage()) throw conflict('outage-under-way', 'No test page is sent during a real downtime.');
  if (latest && !latest.endedAt)
    throw conflict('test-page-sending', `Test page ${latest.number} is still going out. Wait for it to finish.`);
  const toEveryone = recipients.length === agency.people.length;
  const page = { ...origin, number: (latest?.number ?? 0) + 1, at: now(), toEveryone, recipients };
  return (await addTestPage(page)) ? page : startTestPage(agency, request);
}
