import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { Problem } from '../../functions/domain/problem.ts';
import { Button, classes } from './button.tsx';

export type Tone = 'neutral' | 'info' | 'ok' | 'warn' | 'danger' | 'drill' | 'teal';

interface Titled {
  title: ComponentChildren;
  actions?: ComponentChildren;
  children?: ComponentChildren;
  class?: string;
}

/** The body of a screen, with its one `h1`. A narrow one suits a phone. */
export function Page({ title, actions, narrow, children, class: extra }: Titled & { narrow?: boolean }): JSX.Element {
  return (
    <div class={classes('page', narrow && 'narrow', extra)}>
      <div class="row">
        <h1 class="grow">{title}</h1>
        {actions}
      </div>
      {children}
    </div>
  );
}

/** A flush panel has no padding, for a table or a list. */
export function Panel({ title, actions, flush, children, class: extra }: Titled & { flush?: boolean }): JSX.Element {
  const id = useId();
  return (
    <section class={classes('panel', extra)} aria-labelledby={id}>
      <div class="panel-head">
        <h2 id={id}>{title}</h2>
        {actions}
      </div>
      <div class={classes('panel-body', flush && 'flush')}>{children}</div>
    </section>
  );
}

export function Table({ head, children }: { head: readonly string[]; children: ComponentChildren }): JSX.Element {
  return (
    <div class="table-scroll">
      <table class="table">
        <thead>
          <tr>
            {head.map((heading) => (
              <th key={heading} scope="col">
                {heading || <span class="visually-hidden">Actions</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

interface Toned {
  tone?: Tone;
  children: ComponentChildren;
}

/** Its words carry the meaning. The color only helps. */
export function Badge({ tone = 'neutral', solid, children }: Toned & { solid?: boolean }): JSX.Element {
  return <span class={classes('badge', `tone-${tone}`, solid && 'solid')}>{children}</span>;
}

export function Notice({ tone = 'info', actions, children }: Toned & { actions?: ComponentChildren }): JSX.Element {
  return (
    <div class={`notice tone-${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
      <div class="grow">{children}</div>
      {actions}
    </div>
  );
}

/** Say what to do next in the children. */
export function Empty({ title, children }: { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children && <div>{children}</div>}
    </div>
  );
}

export function Loading(): JSX.Element {
  return (
    <p class="empty" role="status">
      Loading…
    </p>
  );
}

export function ErrorState({ problem, retry }: { problem: Problem; retry?: () => void }): JSX.Element {
  return (
    <Notice tone="danger" actions={retry && <Button onClick={retry}>Try again</Button>}>
      {problem.detail}
    </Notice>
  );
}
