import { describe, expect, it } from 'vitest';
import { pendingWork } from '../../functions/domain/procedure/pending-work.ts';
import { reportHtml } from '../../functions/files/report/document.tsx';
import { floorInReview, reportOn } from '../review/support.ts';
import { Desk } from './desk.ts';

function pagedWith(staysInOutbox) {
  const desk = new Desk();
  desk.record(desk.duty().events);
  for (const message of desk.duty().messages) {
    const { key, channel, kind, personId, outage, person } = message;
    const sent = { messageId: key, phone: person.phone, outboxOnly: staysInOutbox(message) || undefined };
    desk.record([{ type: 'MessageSent', key, channel, kind, personId, outage, ...sent }]);
  }
  return desk;
}

describe('the report on pages that only reached the outbox', () => {
  it('says that they were not sent, even if an answer was played', () => {
    const desk = pagedWith(() => true);
    desk.reply('chief', 'yes');
    const report = reportOn(desk);
    expect(report.callOuts[0].people.map(({ outboxOnly }) => outboxOnly)).toEqual([true, true]);
    expect(report.findings.find(({ id }) => id === 'paging').fact).toBe(
      'Nobody acknowledged the page for Technical Services. The pages to 1 person only reached the outbox, and were not sent.',
    );
    const html = reportHtml(report);
    expect(html).toMatch(/Nobody was really paged.*1, not sent.*Not paged/s);
    expect(html).not.toContain('No answer');
  });

  it('says the same of invitations to the survey', () => {
    const floor = floorInReview();
    floor.send({ type: 'SendSurvey' });
    const next = () => pendingWork(floor.state, floor.agency, floor.now).messages[0];
    for (let message = next(); message; message = next()) {
      const { key, channel, kind, personId } = message;
      const outboxOnly = ['ems01', 'ems02'].includes(personId) || undefined;
      floor.record([{ type: 'MessageSent', key, channel, kind, personId, messageId: key, outboxOnly }]);
    }
    expect(reportHtml(reportOn(floor))).toContain('The invitation to 2 people only reached the outbox');
  });

  it('counts someone as paged if any channel really left', () => {
    const report = reportOn(pagedWith(({ personId, channel }) => personId === 'tech' || channel === 'email'));
    expect(report.callOuts[0].people.map(({ outboxOnly }) => outboxOnly)).toEqual([true, undefined]);
    expect(reportHtml(report)).toMatch(/1 person was not really paged.*Not paged.*No answer/s);
  });
});
