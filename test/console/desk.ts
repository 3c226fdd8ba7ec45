import { validateAgency } from '../../functions/domain/agency/validate.ts';
import { parseLine } from '../../web/dispatch/command-line/parse.ts';
import { exampleAgency, Floor } from '../support/floor.ts';

/** A floor with runs 1043 and 1044 waiting, that takes typed lines. It is 03:00 in New York. */
export class Desk extends Floor {
  shownId?: string;

  constructor(agency = 'seabright-beach', settings = {}) {
    super({ lastRunNumber: '26-01042' }, validateAgency({ ...exampleAgency(agency), ...settings }));
    this.send({ type: 'OpenCard', id: 'elm', fields: { location: '12 Elm St' }, provisionalNumber: 'KR-417' });
    this.send({ type: 'OpenCard', id: 'oak', fields: { location: '9 Oak Ave' } });
  }

  get context() {
    return { state: this.state, agency: this.agency, now: this.now, shown: this.state.cards.get(this.shownId ?? '') };
  }

  read(line: string) {
    return parseLine(line, this.context);
  }

  commands(line: string) {
    const reading = this.read(line);
    if (reading.kind !== 'steps') throw new Error(`"${line}" gave ${JSON.stringify(reading)}`);
    return reading.steps.map(({ command }) => command);
  }

  type(...lines: string[]) {
    for (const line of lines) for (const command of this.commands(line)) this.send(command);
    return this;
  }
}
