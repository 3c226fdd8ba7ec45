import { describe, expect, it } from 'vitest';
import { validateAgency } from '../../functions/domain/agency/validate.ts';
import { ownPage } from '../../functions/domain/paging/own-page.ts';
import { exampleAgency } from '../support/floor.ts';
import { Desk } from './desk.ts';

const listsOf = (desk: Desk, personId: string) => ownPage(personId, desk).checklists.map(({ id }) => id);

/** As an agency file is that says nothing of who holds which list. */
function withoutHolders(name: string) {
  const agency = exampleAgency(name);
  return { ...agency, checklists: agency.checklists.map(({ holders: _holders, ...checklist }) => checklist) };
}

describe("a person's own checklist", () => {
  it.each([
    ['seabright-beach', 'ech10', ['ech10']],
    ['seabright-beach', 'ems02', ['field']],
    ['seabright-beach', 'division', []],
    ['harborton', 'floor', ['supervisor']],
    ['harborton', 'tech', []],
    ['larch-county', 'comms-2', ['supervisor']],
  ])('goes by titles in %s, for %s', (name, personId, lists) => {
    const desk = new Desk({}, withoutHolders(name));
    desk.work();
    expect(listsOf(desk, personId)).toEqual(lists);
  });

  it('follows a position', () => {
    const desk = new Desk({}, withoutHolders('seabright-beach'));
    const { name } = desk.agency.people.find(({ id }) => id === 'ems02');
    desk.send({ type: 'FillPosition', position: 'responseGroup', name });
    expect(listsOf(desk, 'ems02')).toEqual(['captain']);
  });

  it('goes by its holders where it has them, alternates included', () => {
    const agency = withoutHolders('harborton');
    agency.checklists[0].holders = ['tech'];
    const desk = new Desk({}, agency);
    desk.work();
    desk.send({ type: 'MarkReached', personId: 'tech', via: 'phone', answer: 'declined' });
    desk.work();
    expect([listsOf(desk, 'tech-2'), listsOf(desk, 'floor')]).toEqual([['supervisor'], []]);
  });

  it('is refused a holder that is nothing', () => {
    const agency = withoutHolders('harborton');
    agency.checklists[0].holders = ['teck'];
    expect(() => validateAgency(agency)).toThrow('"teck" is neither a branch of the tree');
  });
});

describe('the personal page', () => {
  function updated(text: string) {
    const desk = new Desk();
    desk.work();
    desk.send({ type: 'NameTacChannel', channel: 'TAC 3' });
    desk.send({ type: 'SendUpdate', text });
    return desk;
  }

  it('hides an update that turns out to hold the address of a card', () => {
    const desk = updated('Working fire at 12 Gull Lane.');
    desk.send({ type: 'OpenCard', fields: { location: '12 Gull Lane' } });
    expect(JSON.stringify(ownPage('tech', desk))).not.toContain('Gull');
  });

  it('marks an update that events have overtaken', () => {
    const desk = updated('No estimate yet.');
    expect(ownPage('tech', desk).update.overtaken).toBe(false);
    desk.send({ type: 'RestoreCad' });
    expect(ownPage('tech', desk).update).toMatchObject({ text: 'No estimate yet.', overtaken: true });
  });

  it('tells someone who has left the agency only the phase', () => {
    const { state, agency, now } = updated('No estimate yet.');
    const page = ownPage('tech', { state, now, agency: { ...agency, people: [] } });
    expect([page.phase, page.update, page.tacChannel]).toEqual(['down', undefined, undefined]);
  });
});
