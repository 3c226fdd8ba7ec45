import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './button.tsx';
import { Notice, type Tone } from './surfaces.tsx';

interface Toast {
  message: string;
  tone: Tone;
}

const toasts = signal<readonly Toast[]>([]);

function dismiss(gone: Toast): void {
  toasts.value = toasts.value.filter((each) => each !== gone);
}

/** A passing word on something the user has just done. What must be dealt with belongs in a `Notice`. */
export function toast(message: string, tone: Tone = 'ok'): void {
  const added = { message, tone };
  toasts.value = [...toasts.value.filter((each) => each.message !== message).slice(-2), added];
  setTimeout(() => dismiss(added), tone === 'danger' ? 12_000 : 4000);
}

export function Toasts(): JSX.Element {
  const ref = useRef<HTMLDivElement>(null);
  const shown = toasts.value;
  // Opening the popover afresh puts it above any dialog.
  useLayoutEffect(() => {
    ref.current?.togglePopover(false);
    ref.current?.togglePopover(shown.length > 0);
  }, [shown]);
  return (
    <div ref={ref} class="toasts no-print" popover="manual">
      {shown.map((each) => (
        <Notice
          key={each.message}
          tone={each.tone}
          actions={
            <Button kind="quiet" size="small" onClick={() => dismiss(each)}>
              Dismiss
            </Button>
          }
        >
          {each.message}
        </Notice>
      ))}
    </div>
  );
}
