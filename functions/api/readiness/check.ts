import * as z from 'zod';
import { readAgency } from '../../adapters/agency.ts';
import { isError, now } from '../../adapters/aws.ts';
import { invite, mailboxOf, readInvitations, readSubscriptions } from '../../adapters/subscriptions.ts';
import { ADMINS, SUPERVISORS } from '../../domain/access/roles.ts';
import { conflict, notFound } from '../../domain/problem.ts';
import { assess } from '../../domain/readiness/assess.ts';
import { wasJustInvited } from '../../domain/readiness/email.ts';
import { readinessSchema } from '../../domain/readiness/report.ts';
import { identifier } from '../../domain/values.ts';
import { nextScheduledDate } from '../../workflow/readiness/test-schedule.ts';
import { API_PREFIX, route } from '../http/route.ts';
import { gatherEvidence } from './evidence.ts';

const getReadiness = route({
  method: 'GET',
  path: `${API_PREFIX}/readiness`,
  operationId: 'getReadiness',
  summary: 'Check whether a page would reach everyone, and say what to do where it would not',
  roles: [...SUPERVISORS, ...ADMINS],
  response: readinessSchema,
  async handle() {
    const agency = await readAgency();
    const [evidence, date] = await Promise.all([gatherEvidence(agency), nextScheduledDate(agency)]);
    return { ...assess(evidence), nextTestPage: date ? { date, hour: agency.readiness.testPageHour } : undefined };
  },
});

const resendConfirmation = route({
  method: 'POST',
  path: `${API_PREFIX}/people/{personId}/email-confirmations`,
  operationId: 'resendEmailConfirmation',
  summary: 'Ask a person again to confirm their email subscription',
  roles: ADMINS,
  params: z.object({ personId: identifier }),
  response: z.object({ sent: z.boolean().describe('False if it is confirmed already, or was asked a moment ago') }),
  async handle({ params: { personId } }) {
    const person = (await readAgency()).people.find(({ id }) => id === personId);
    if (!person) throw notFound('personId', `There is no person ${personId}.`);
    const mailbox = mailboxOf(person);
    if (!mailbox) throw conflict('no-email', `${person.name} has no email address.`);
    const [subscriptionOf, invitations] = await Promise.all([readSubscriptions(), readInvitations(mailbox)]);
    if (subscriptionOf(mailbox) === 'confirmed' || wasJustInvited(invitations, now())) return { sent: false };
    try {
      await invite(mailbox, invitations);
    } catch (error) {
      if (!isError(error, 'InvalidParameterException')) throw error;
      throw conflict('email-refused', `SNS refuses the address ${mailbox.email}. Check it.`);
    }
    return { sent: true };
  },
});

export const checkRoutes = [getReadiness, resendConfirmation];
