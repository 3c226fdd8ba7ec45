import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { classes } from './button.tsx';

interface MenuProps {
  label: string;
  /** Looks like a button, and not like a link in the top bar. */
  button?: boolean;
  upward?: boolean;
  /** Plain links and buttons. */
  children: ComponentChildren;
}

export function Menu({ label, button, upward, children }: MenuProps): JSX.Element {
  const ref = useRef<HTMLDetailsElement>(null);
  const close = (): void => ref.current?.removeAttribute('open');
  useEffect(() => {
    const onClick = ({ target }: Event): void => {
      if (target !== ref.current?.firstElementChild) close();
    };
    addEventListener('click', onClick);
    return () => removeEventListener('click', onClick);
  }, []);
  return (
    <details
      ref={ref}
      class={classes('menu', upward && 'upward')}
      onFocusOut={({ relatedTarget }) =>
        relatedTarget instanceof Node && !ref.current?.contains(relatedTarget) && close()
      }
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <summary class={classes(button && 'button')}>{label}</summary>
      <div class="menu-items">{children}</div>
    </details>
  );
}
