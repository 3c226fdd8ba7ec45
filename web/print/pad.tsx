import type { ComponentChildren, JSX } from 'preact';

/** A block of boxes, twelve columns wide. The same pad prints filled in from a card, or blank to write on. */
export function Pad({ title, children }: { title?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="sheet-pad">
      {title && <h3>{title}</h3>}
      <div class="sheet-pad-boxes">{children}</div>
    </div>
  );
}

interface BoxProps {
  label: string;
  span: number;
  /** Lines of room for handwriting, when there is no value. */
  lines?: number;
  strong?: boolean;
  children?: ComponentChildren;
}

export function Box({ label, span, lines = 1, strong, children }: BoxProps): JSX.Element {
  return (
    <div
      class={strong ? 'sheet-pad-box sheet-pad-strong' : 'sheet-pad-box'}
      style={{ gridColumn: `span ${span}`, '--lines': lines }}
    >
      <span class="sheet-pad-label">{label}</span>
      <div class="sheet-pad-value">{children}</div>
    </div>
  );
}

export function CheckMark({ on, children }: { on?: boolean; children?: ComponentChildren }): JSX.Element {
  return (
    <span class={on ? 'sheet-pad-check sheet-pad-checked' : 'sheet-pad-check'}>
      <span class="sheet-pad-square">{on && 'X'}</span>
      {children}
    </span>
  );
}

interface ChoiceProps {
  label: string;
  span: number;
  /** Each stored value, with its words. */
  options: Record<string, string>;
  value?: string | number | boolean;
}

/** Boxes to check. A value that is not among the options is written out after them. */
export function Choice({ label, span, options, value }: ChoiceProps): JSX.Element {
  const chosen = value === undefined ? undefined : String(value);
  return (
    <Box label={label} span={span}>
      {Object.entries(options).map(([key, words]) => (
        <CheckMark key={key} on={key === chosen}>
          {words}
        </CheckMark>
      ))}
      {chosen !== undefined && !Object.hasOwn(options, chosen) && <CheckMark on>{chosen}</CheckMark>}
    </Box>
  );
}

export const YES_NO = { true: 'Yes', false: 'No' };
export const ANSWERS = { yes: 'Yes', no: 'No', unknown: 'Unknown' };

export const asOptions = (values: readonly (string | number)[]): Record<string, string> =>
  Object.fromEntries(values.map((value) => [value, String(value)]));
