import type { JSX } from 'preact';
import { isIncident } from '../../functions/domain/cards/card.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { compareCallSigns } from '../../functions/domain/units/matrix.ts';
import { type Chosen, linkIn } from '../downtime/chosen.tsx';
import { Badge, Panel } from '../ui/index.ts';

interface Tally {
  unitId: string;
  runs: number;
  checked: number;
}

/** A crew can check only a run that CAD has. */
function tallies(state: State): Tally[] {
  const byUnit = new Map<string, Tally>();
  for (const card of state.cards.values().filter(isIncident)) {
    for (const { unitId, emrChecked } of card.responses.filter((each) => card.entered || each.emrChecked)) {
      const { runs = 0, checked = 0 } = byUnit.get(unitId) ?? {};
      byUnit.set(unitId, { unitId, runs: runs + 1, checked: checked + (emrChecked ? 1 : 0) });
    }
  }
  return [...byUnit.values()].sort((a, b) => compareCallSigns(a.unitId, b.unitId));
}

/** R5. */
export function EmrPanel({ state, log }: Chosen): JSX.Element {
  const units = tallies(state);
  return (
    <Panel title="Crews' EMR checks">
      <p class="muted">
        Once a card is in CAD, its crews download the record, check its address and times, and confirm on their phones.
        {units.length > 0 && ' Open a unit to see its runs, or to confirm for it.'}
      </p>
      <ul class="plain emr-units">
        {units.map(({ unitId, runs, checked }) => (
          <li key={unitId}>
            <a href={linkIn(log, '/runs', { unit: unitId })}>{unitId}</a>{' '}
            <Badge tone={checked < runs ? 'warn' : 'ok'}>
              {checked} of {runs} checked
            </Badge>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
