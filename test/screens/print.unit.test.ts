import { h } from 'preact';
import { render } from 'preact-render-to-string';
import { describe, expect, it } from 'vitest';
import { wholePeriod } from '../../functions/domain/board/shift-summary.ts';
import { responseFieldsSchema } from '../../functions/domain/cards/fields.ts';
import { cardFieldsSchema } from '../../functions/domain/cards/schema.ts';
import { CardSheet } from '../../web/print/card-sheet.tsx';
import { GO_KIT } from '../../web/print/go-kit.tsx';
import { IncidentsSheet } from '../../web/print/incidents-sheet.tsx';
import { MatrixSheet } from '../../web/print/matrix-sheet.tsx';
import { PoliceSheet } from '../../web/print/police-sheet.tsx';
import { RadioLogSheet } from '../../web/print/radio-log-sheet.tsx';
import { ShiftSheet } from '../../web/print/shift-sheet.tsx';
import { busyFloor } from '../support/busy-night.ts';
import { exampleAgency } from '../support/floor.ts';

const LAYOUTS = { CardSheet, PoliceSheet, IncidentsSheet, MatrixSheet, RadioLogSheet, ShiftSheet };

function html(Layout, { agency, state, now }, cardId = 'overdose') {
  return render(
    h(Layout, { source: { agency, state, now }, card: state.cards.get(cardId), period: wholePeriod(state, now) }),
  );
}

const words = (markup) =>
  markup
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ')
    .replaceAll('&amp;', '&');
const text = (...args) => words(html(...args));

describe.each(Object.entries(LAYOUTS))('%s', (_name, Layout) => {
  it('names the agency, the downtime and the time of printing, and says DRILL only in a drill', () => {
    const head = (floor) => words(html(Layout, floor).split('</thead>')[0]);
    expect(head(busyFloor())).toContain(
      'Seabright Beach EMS CAD downtime 1 (20260314-abc123) Printed Mar 14, 2026 04:35',
    );
    expect(head(busyFloor({ drill: true }))).toContain('Seabright Beach EMS DRILL CAD downtime 1');
  });

  it("keeps users' text as text", () => {
    const floor = busyFloor();
    floor.send({ type: 'EditCard', cardId: 'overdose', fields: { location: '=1+1 <i>x</i>' } });
    floor.send({ type: 'LogRadioMessage', text: '=1+1 <i>x</i>' });
    expect(html(Layout, floor)).toContain('=1+1 &lt;i>x&lt;/i>');
    expect(html(Layout, floor)).not.toContain('<i>');
  });
});

describe('the printed card', () => {
  it('has a place for every field that takes text (C2, C3, G2, G3)', () => {
    const floor = busyFloor();
    const sample = ({ shape }) =>
      Object.fromEntries(
        Object.keys(shape).flatMap((name) => (shape[name].safeParse('a b').success ? [[name, `[${name}]`]] : [])),
      );
    const [fields, responseFields] = [sample(cardFieldsSchema), sample(responseFieldsSchema.unwrap())];
    floor.state.cards.update('overdose', (card) => ({
      ...card,
      fields: { ...fields, coastGuard: 'transfer' },
      responses: [{ ...card.responses[0], fields: responseFields }],
    }));
    const printed = text(CardSheet, floor);
    expect(Object.values({ ...fields, ...responseFields }).filter((value) => !printed.includes(value))).toEqual([]);
  });

  it('shows times, ticks, mileage and who holds the number (C3, C4)', () => {
    const printed = text(CardSheet, busyFloor(), 'chest-pain');
    expect(printed).toContain('Unit, holds the run number Call sign M4');
    expect(printed).toContain('Dispatched 03:07 En route 03:08 On scene 03:13 Transporting 03:27 At hospital 03:36');
    expect(printed).toContain('Transport code 1 X 2 3 4');
    expect(printed).toContain('Total mileage 6.5');
  });

  it('says when it is void or merged', () => {
    const floor = busyFloor();
    floor.send({ type: 'VoidCard', cardId: 'hip', reason: 'Opened twice' });
    floor.send({ type: 'MergeCard', cardId: 'collision-again', intoCardId: 'collision' });
    expect(text(CardSheet, floor, 'hip')).toContain('VOID: Opened twice');
    expect(text(CardSheet, floor, 'collision-again')).toContain('MERGED into run 26-018348');
  });
});

describe('the lists', () => {
  it('put waiting calls first, by priority, and show hazards (D1)', () => {
    const printed = text(IncidentsSheet, busyFloor());
    expect(printed.match(/26-0183\d\d/g).slice(0, 4)).toEqual(['26-018354', '26-018351', '26-018352', '26-018347']);
    expect(printed).toContain('HAZARD: Fuel on the road');
  });

  it('give the date with a time from another day', () => {
    const floor = busyFloor();
    floor.pass(86_400);
    expect(text(MatrixSheet, floor)).toContain('M3 Medic, ALS on scene Mar 14, 2026 03:59 311 Cannery St 26-018347');
  });

  it('have all that G5 asks of a Coast Guard call', () => {
    expect(text(ShiftSheet, busyFloor())).toContain(
      '26-018350 04:22 emergency Petty Officer A. Rasmussen Sector command center (757) 555-0138 ' +
        'Coast Guard Station Inlet, fuel pier 4 miles east of the inlet Fuel pier ETA 04:48',
    );
  });
});

describe('the go-kit', () => {
  it.each(['harborton', 'larch-county', 'seabright-beach'])("has all of %s's people, units and checklists", (name) => {
    const agency = exampleAgency(name);
    const source = { agency, now: '2026-03-14T07:00:00.000Z' };
    const printed = words(GO_KIT.map(({ Part }) => render(h(Part, { source }))).join(' '));
    const wanted = [
      ...agency.people.flatMap((person) => [
        person.name,
        person.phone ? `555-${person.phone.slice(-4)}` : person.email,
      ]),
      ...agency.lineup.map(({ id }) => id),
      ...agency.checklists.flatMap(({ items }) => items.map((item) => item.text)),
      `${agency.name} to all units: CAD is down as of ________.`,
    ];
    expect(wanted.filter((each) => !printed.includes(each))).toEqual([]);
  });
});
