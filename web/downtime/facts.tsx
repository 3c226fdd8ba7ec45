import type { JSX } from 'preact';
import './downtime.css';

/** Labels and their values. One with no value is left out. */
export function Facts({ facts }: { facts: readonly (readonly [string, string | undefined])[] }): JSX.Element {
  return (
    <dl class="facts">
      {facts.map(
        ([label, value]) =>
          value && (
            <div key={label}>
              <dt>{label}</dt>
              <dd class="prose">{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
