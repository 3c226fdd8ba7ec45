import { cardAlerts, inOrder, unitAlerts } from '../../functions/domain/board/alerts.ts';
import { sortOpenCards } from '../../functions/domain/cards/views.ts';
import { openFlags } from '../../functions/domain/flags/state.ts';
import { addSeconds } from '../../functions/domain/time.ts';
import { matrix } from '../../functions/domain/units/matrix.ts';
import { exampleAgency, Floor } from '../support/floor.ts';

const agency = exampleAgency();

/** A floor on which ten seconds pass before each entry, with what its dispatcher sees. */
export class Desk extends Floor {
  constructor(declaration = {}) {
    super({ lastRunNumber: '1042', ...declaration }, agency);
  }

  do(type, fields = {}) {
    this.pass(10);
    return this.send({ type, ...fields });
  }

  /** The question or refusal that a command meets. */
  asks = (type, fields = {}) => this.attempt({ type, ...fields }).problem;

  /** The fields of an entry that was made offline this many seconds ago. */
  ago = (seconds) => ({ late: true, at: addSeconds(this.now, -seconds) });

  call = (id, fields = {}, more = {}) =>
    this.do('OpenCard', { id, fields: { location: `${id} Pier Rd`, ...fields }, ...more });
  assign = (unitId, cardId, more = {}) => this.do('AssignUnit', { unitId, cardId, ...more });
  status = (unitId, status, more = {}) => this.do('SetUnitStatus', { unitId, status, ...more });
  edit = (cardId, fields, more = {}) => this.do('EditCard', { cardId, fields, ...more });

  card = (id) => this.state.cards.get(id);
  rows = () => matrix(this.state, agency);
  row = (unitId) => this.rows().find((each) => each.unitId === unitId);
  waiting = () => sortOpenCards(this.state).waiting.map(({ id }) => id);
  flags = () => openFlags(this.state).map(({ kind }) => kind);
  alerts = (kind) =>
    inOrder([...unitAlerts(this.state, this.rows(), this.now), ...cardAlerts(this.state)])
      .filter((alert) => alert.kind === kind)
      .map(({ message }) => message);
}

/** Run 1043, card `a`, with M4 as far as the last of these statuses. */
export function withM4(statuses = [], fields = {}) {
  const desk = new Desk();
  desk.call('a', fields);
  desk.assign('M4', 'a');
  for (const status of statuses) desk.status('M4', status);
  return desk;
}
