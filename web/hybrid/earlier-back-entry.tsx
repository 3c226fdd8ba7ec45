import type { JSX } from 'preact';
import { counted } from '../../functions/domain/counting.ts';
import { isLive } from '../../functions/domain/lifecycle/state.ts';
import { localDate } from '../../functions/domain/time.ts';
import { openDowntimes } from '../sync/index.ts';
import { Notice } from '../ui/index.ts';

/** Cards that other downtimes still owe to CAD, which would otherwise be out of sight. */
export function EarlierBackEntry({ shown }: { shown?: string }): JSX.Element {
  const owing = (openDowntimes.value ?? []).filter(
    ({ id, phase, drill, owedToCad }) =>
      id !== shown && owedToCad > 0 && !drill && phase !== 'planned' && !isLive(phase),
  );
  return (
    <>
      {owing.map(({ id, number, declaredAt, zone, owedToCad }) => (
        <Notice key={id} tone="warn">
          Downtime {number}, of {localDate(declaredAt, zone)}, still has{' '}
          <a href={`/hybrid?downtime=${id}`}>{counted(owedToCad, 'card')} to enter in CAD</a>.
        </Notice>
      ))}
    </>
  );
}
