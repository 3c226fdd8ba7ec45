import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readLineup } from '../../functions/files/sheets/lineup.ts';
import { withStandingLineup } from '../../functions/files/sheets/lineup-plan.ts';
import { readRoster } from '../../functions/files/sheets/roster.ts';
import { exampleAgency } from '../support/floor.ts';
import { csv, issuesOf, xlsx } from './support.ts';

const agency = exampleAgency();
const example = (name) => readFileSync(new URL(`../../examples/sheets/${name}.csv`, import.meta.url));

describe('the daily lineup', () => {
  it('reads the example', async () => {
    const { units } = await readLineup(example('lineup'), {});
    expect(units).toHaveLength(5);
    expect(units[1]).toEqual({
      id: 'M2',
      kind: 'Medic',
      als: true,
      station: 'Station 2',
      crew: 'K. Velázquez, P. Lund',
    });
  });

  it('gathers a crew that is listed one to a row', async () => {
    const { units } = await readLineup(csv('Call sign;ALS;Name', 'm1;Y;Ann', 'M1 ;;Bo', 'M1;yes;Bo'), {});
    expect(units).toEqual([{ id: 'M1', als: true, crew: 'Ann, Bo' }]);
  });

  it('names a unit that is listed in two ways, and a level that it does not know', async () => {
    const { units, notices } = await readLineup(csv('Unit,Station,ALS', 'M1,North,Y', 'M1,South', 'M2,,perhaps'), {});
    expect(units).toEqual([{ id: 'M1', station: 'North', als: true }, { id: 'M2' }]);
    expect(notices).toEqual([
      expect.stringContaining('Row 3, column "Station"'),
      expect.stringContaining('Row 4, column "ALS"'),
    ]);
  });

  it("keeps a crew's logins when it replaces the standing lineup", () => {
    const before = {
      ...agency,
      lineup: [
        { id: 'M1', logins: ['amadi'] },
        { id: 'M2', logins: [] },
      ],
    };
    const after = withStandingLineup(before, [{ id: 'M1', crew: 'Ann' }, { id: 'M9' }], true);
    expect(after.agency.lineup).toEqual([
      { id: 'M1', crew: 'Ann', logins: ['amadi'] },
      { id: 'M9', logins: [] },
    ]);
    expect(after.changes).toEqual({ added: ['M9'], changed: ['M1'], leaving: ['M2'], unchanged: 0 });
  });
});

describe('the contact roster', () => {
  it('changes those whom it knows, adds the rest, and does nothing the second time', async () => {
    const first = await readRoster(example('roster'), {}, agency);
    expect(first.changed).toMatchObject([{ person: { id: 'ems01', phone: '+17575550121' }, fields: ['phone'] }]);
    expect(first.added.map(({ id }) => id)).toEqual(['noel-brandvold', 'tamsin-royle']);
    expect(first.people).toHaveLength(agency.people.length + 2);
    expect(await readRoster(example('roster'), {}, { ...agency, people: first.people })).toMatchObject({
      added: [],
      changed: [],
      unchanged: 4,
    });
  });

  it.each([
    ['(757) 555-0100', '+17575550100'],
    ['+61 491 570 156', '+61491570156'],
    ["'+1 757 555 0100", '+17575550100'],
    ['1-757-555-0100', '+17575550100'],
    [7575550100, '+17575550100'],
  ])('reads the phone %s, and prefers a mobile to a desk phone', async (cell, phone) => {
    const sheet = xlsx({
      Roster: [
        ['First name', 'Last name', 'Phone', 'Cell'],
        ['Ann', 'Lee', '757 555 0199', cell],
      ],
    });
    expect((await readRoster(sheet, {}, agency)).added).toMatchObject([{ name: 'Ann Lee', phone }]);
  });

  it('knows someone by a name in the other order, and leaves what the sheet leaves blank', async () => {
    const { changed } = await readRoster(csv('Name,Phone,Email', '"OKAFOR, Dana",,dana@example.org'), {}, agency);
    expect(changed).toEqual([{ person: { ...agency.people[0], email: 'dana@example.org' }, fields: ['email'] }]);
  });

  it('names each bad cell, and reads the rest', async () => {
    const sheet = csv(
      'Name,Phone,Email,Group',
      'Ann,555-0100',
      'Bo,,bo@',
      'Cy,,,chiefs',
      'Di,757 555 0130,,supervisor',
    );
    const { added, notices } = await readRoster(sheet, {}, agency);
    expect(added.map(({ name }) => name)).toEqual(['Cy', 'Di']);
    expect(notices.flatMap((notice) => /^Row (\d), column "(\w+)"/.exec(notice)?.slice(1).join(' ') ?? [])).toEqual([
      '2 Phone',
      '3 Email',
      '4 Group',
    ]);
  });

  it('refuses two people whom it cannot tell apart', async () => {
    const sheet = csv('Name,Phone', 'Di,757 555 0130', 'Di,757 555 0131');
    expect(await issuesOf(readRoster(sheet, {}, agency))).toMatchObject([{ row: 3, column: 'Name' }]);
  });

  it('tells namesakes apart by their ids', async () => {
    const { added } = await readRoster(csv('Id,Name,Phone', '7,Di,757 555 0130', '8,Di,757 555 0131'), {}, agency);
    expect(added.map(({ id }) => id)).toEqual(['7', '8']);
  });
});
