import type { ComponentChildren, JSX } from 'preact';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import { momentOf } from '../../functions/domain/calendar.ts';
import type { State } from '../../functions/domain/downtime/state.ts';
import { terminalsThroughout } from '../../functions/domain/lifecycle/scope.ts';
import { localTime, secondsBetween } from '../../functions/domain/time.ts';
import type { Instant } from '../../functions/domain/values.ts';

/** What a printout is made from. The go-kit has no downtime. */
export interface Source {
  agency: Agency;
  state?: State;
  now: Instant;
  /** Says why this console may know less than the others. Paper outlives the banner that said so. */
  caveat?: string;
}

export interface DowntimeSource extends Source {
  state: State;
}

const zoneOf = ({ agency, state }: Source): string => state?.setup.zone ?? agency.zone;

export const dateAndTime = (at: Instant, source: Source): string => momentOf(at, zoneOf(source));

const HALF_A_DAY = 12 * 3600;

/** `03:41`, with its date if it is too far from `reference`, or else the time of printing, to go without. */
export function timeOf(at: Instant | undefined, source: Source, reference = source.now): string {
  if (!at) return '';
  return Math.abs(secondsBetween(reference, at)) < HALF_A_DAY ? localTime(at, zoneOf(source)) : dateAndTime(at, source);
}

/** One that was declared offline has no number until the server has it. */
function originOf({ state }: Source): string {
  if (!state) return 'CAD downtime go-kit';
  const { number, id } = state.downtime;
  const name = number > 0 ? `CAD downtime ${number} (${id})` : 'CAD downtime, not yet numbered';
  return terminalsThroughout(state) ? `${name}, mobile terminals only` : name;
}

interface SheetProps {
  source: Source;
  title: string;
  children: ComponentChildren;
}

/** Starts a new page. It is a table because every browser repeats a table's head on each page. */
export function Sheet({ source, title, children }: SheetProps): JSX.Element {
  const { state, agency, now, caveat } = source;
  const downtime = state?.downtime;
  return (
    <table class="sheet" role="presentation">
      <thead>
        <tr>
          <td>
            <div class="sheet-head">
              <div>
                <h2>{title}</h2>
                {state?.setup.agencyName ?? agency.name}
              </div>
              {downtime?.drill && <strong class="sheet-drill">DRILL</strong>}
              <div class="sheet-origin">
                <div>{originOf(source)}</div>
                <div>Printed {dateAndTime(now, source)}</div>
              </div>
            </div>
            {caveat && <p class="sheet-warning">{caveat}</p>}
          </td>
        </tr>
      </thead>
      <tbody>
        <tr>
          <td>{children}</td>
        </tr>
      </tbody>
    </table>
  );
}

export function Hazard({ text }: { text?: string }): JSX.Element | null {
  return text ? <p class="sheet-warning">HAZARD: {text}</p> : null;
}

interface GridProps {
  /** Each heading, with its share of the width in per cent. */
  columns: Record<string, number>;
  /** Empty rows to write in. */
  blankRows?: number;
  children?: ComponentChildren;
}

export function Grid({ columns, blankRows = 0, children }: GridProps): JSX.Element {
  const headings = Object.entries(columns);
  return (
    <table class="sheet-grid">
      <thead>
        <tr>
          {headings.map(([heading, width]) => (
            <th key={heading} scope="col" style={{ width: `${width}%` }}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {children}
        {Array.from({ length: blankRows }, (_, row) => (
          <tr key={row} class="sheet-blank">
            {headings.map(([heading]) => (
              <td key={heading} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Row({ cells, tall }: { cells: readonly ComponentChildren[]; tall?: boolean }): JSX.Element {
  return (
    <tr class={tall ? 'sheet-blank' : undefined}>
      {cells.map((cell, index) => (
        <td key={index}>{cell}</td>
      ))}
    </tr>
  );
}
