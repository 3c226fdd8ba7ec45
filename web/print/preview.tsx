import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { api } from '../session/api.ts';
import { Button } from '../ui/index.ts';
import './print.css';

interface Props {
  title: string;
  /** What the audit of exports is told. */
  audit: { layout: string; downtimeId?: string; cardId?: string };
  controls?: ComponentChildren;
  children: ComponentChildren;
}

/** The pages as they will print, under a bar that does not. */
export function Preview({ title, audit, controls, children }: Props): JSX.Element {
  useEffect(() => {
    // This also hears Ctrl+P. Printing is most needed when the network is gone, so it never waits for the audit.
    const record = (): void => void api('/prints', { body: audit }).catch(() => undefined);
    addEventListener('beforeprint', record);
    return () => removeEventListener('beforeprint', record);
  }, [audit]);
  return (
    <>
      <div class="print-bar stack no-print">
        <div class="row">
          <h1 class="grow">{title}</h1>
          <a href="/print">All printouts</a>
          {history.length > 1 && <Button onClick={() => history.back()}>Back</Button>}
          <Button kind="primary" onClick={() => print()}>
            Print
          </Button>
        </div>
        {controls}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls sideways on a narrow screen */}
      <section class="sheets" aria-label="Preview" tabIndex={0}>
        {children}
      </section>
    </>
  );
}
