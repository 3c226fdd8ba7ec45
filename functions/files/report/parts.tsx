import type { ComponentChildren, JSX } from 'preact';
import { leftOutWords } from '../../domain/report/phrases.ts';
import type { Report } from '../../domain/report/report.ts';

// These render on the server and in the console, whose policy forbids inline styles: use classes and SVG attributes.

export interface ReportProps {
  report: Report;
}

interface Parent {
  children: ComponentChildren;
}

/** A `whole` section is not split between printed pages. */
export function Section({ title, whole, children }: Parent & { title: string; whole?: boolean }): JSX.Element {
  return (
    <section class={whole ? 'whole' : undefined}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** A heading that starts with `#` is over figures, which are set to the right. */
export function Table({ headings, children }: Parent & { headings: string[] }): JSX.Element {
  return (
    <table>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading} scope="col" class={heading.startsWith('#') ? 'n' : undefined}>
              {heading.replace(/^#/, '')}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

export const Note = ({ children }: Parent): JSX.Element => <p class="note">{children}</p>;

export const LeftOut = ({ reasons }: { reasons: Parameters<typeof leftOutWords> }): JSX.Element => (
  <Note>{leftOutWords(...reasons)}</Note>
);

export const Simulated = ({ children }: Parent): JSX.Element => (
  <p class="simulated">
    <strong>Simulated:</strong> {children}
  </p>
);

/** A verdict in words and a sign as well as a color, since reports are printed in black. */
export const Verdict = ({ good, children }: Parent & { good: boolean }): JSX.Element => (
  <strong class={good ? 'good' : 'bad'}>
    <span aria-hidden="true">{good ? '✓' : '✗'}&nbsp;</span>
    {children}
  </strong>
);

/** A bar that repeats the figure beside it. `share` and `mark` run from 0 to 1. */
export function Meter({ share, mark, bad }: { share: number; mark?: number; bad?: boolean }): JSX.Element {
  return (
    <svg class="meter" viewBox="0 0 100 12" preserveAspectRatio="none" aria-hidden="true">
      <rect class="track" y="2" width="100" height="8" />
      <rect class={bad ? 'short' : 'filled'} y="2" width={(100 * share).toFixed(1)} height="8" />
      {mark !== undefined && <rect class="mark" x={(99 * mark).toFixed(1)} width="1.2" height="12" />}
    </svg>
  );
}
