import type { JSX } from 'preact';
import { counted } from '../../functions/domain/counting.ts';
import { openDowntimes } from '../sync/index.ts';
import { Notice } from '../ui/index.ts';
import { desk } from './desk.ts';

/** CAD can fail again while units are finishing the last downtime's cards. Those must not drop out of sight. */
export function OpenElsewhere(): JSX.Element {
  const others = (openDowntimes.value ?? []).filter(
    ({ id, drill, phase, openCards }) => id !== desk.value.id && !drill && phase !== 'planned' && openCards > 0,
  );
  return (
    <>
      {others.map(({ id, number, openCards }) => {
        const show = (
          <a class="button small" href={`/dispatch?downtime=${encodeURIComponent(id)}`}>
            Show downtime {number}
          </a>
        );
        return (
          <Notice key={id} tone="warn" actions={show}>
            <strong>
              Downtime {number} has {counted(openCards, 'open card')}.
            </strong>{' '}
            Its calls, and the units on them, are not on this board.
          </Notice>
        );
      })}
    </>
  );
}
