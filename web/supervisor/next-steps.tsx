import type { JSX } from 'preact';
import { nextSteps, type Place, type Step } from '../../functions/domain/board/next-steps.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { minute } from '../downtime/minute.ts';
import { storedSignal } from '../session/stored.ts';
import { Button } from '../ui/index.ts';

type Props = { state: State };

/** Brings a panel into view, and puts the keyboard in it. */
function showPanel(place: Place): void {
  const panel = document.querySelector(`.at-${place}`);
  panel?.scrollIntoView({ block: 'nearest' });
  panel?.querySelector<HTMLElement>('[data-next], input:not(:checked)')?.focus({ focusVisible: true });
  panel?.animate({ boxShadow: ['0 0 0 4px var(--accent)', '0 0 0 4px transparent'] }, 1500);
}

function Way({ place, state, children }: Props & { place: Place; children: string }): JSX.Element {
  const pages: Partial<Record<Place, string>> = {
    board: '/dispatch',
    hybrid: '/hybrid',
    flags: '/flags',
    review: `/downtimes/${state.downtime.id}/review`,
  };
  const href = pages[place];
  return href ? (
    <a href={href}>{children}</a>
  ) : (
    <Button class="as-link" onClick={() => showPanel(place)}>
      {children}
    </Button>
  );
}

const LATER_STEPS_SHOWN = 3;

/** The steps that this desk has set aside. That is no event in the downtime, so it is not in the log. */
const skipped = storedSignal<string[]>('localStorage', 'skippedSteps', []);

export function NextSteps({ state }: Props): JSX.Element | null {
  const keyOf = ({ id }: Step): string => `${state.downtime.id}/${id}`;
  const [first, ...later] = nextSteps(state, minute.value).filter((step) => !skipped.value.includes(keyOf(step)));
  if (!first) return null;
  const skip = (): void => {
    skipped.value = [...skipped.value.filter((key) => key.startsWith(state.downtime.id)), keyOf(first)];
  };
  return (
    <dl class="next-steps">
      <dt>Next</dt>
      <dd class="next-step">
        <Way place={first.place} state={state}>
          {first.text}
        </Way>{' '}
        {first.optional && (
          <Button kind="quiet" size="small" onClick={skip}>
            Not needed
          </Button>
        )}
      </dd>
      {later.length > 0 && <dt>Then</dt>}
      {later.slice(0, LATER_STEPS_SHOWN).map(({ id, place, text }) => (
        <dd key={id}>
          <Way place={place} state={state}>
            {text}
          </Way>
        </dd>
      ))}
    </dl>
  );
}
