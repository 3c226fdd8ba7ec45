import type { ComponentChildren, JSX } from 'preact';
import { SUPERVISORS } from '../../functions/domain/access/roles.ts';
import { may } from '../session/session.ts';
import { Button } from '../ui/index.ts';

interface Props {
  label: string;
  children?: ComponentChildren;
  /** Stands in for a value that has not been given. */
  empty?: string;
  action?: { verb: string; run(): void; due?: boolean; anyone?: boolean } | false;
}

/** One fact of a `dl.lines`, with the button that changes it. */
export function Line({ label, children, empty = 'Not named', action }: Props): JSX.Element {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children || <span class="muted">{empty}</span>}</dd>
      <dd>
        {action && (action.anyone || may(SUPERVISORS)) && (
          <Button
            size="small"
            kind={action.due ? undefined : 'quiet'}
            data-next={action.due || undefined}
            aria-label={`${action.verb}: ${label}`}
            onClick={action.run}
          >
            {action.verb}
          </Button>
        )}
      </dd>
    </div>
  );
}
