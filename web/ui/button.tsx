import type { ButtonHTMLAttributes, JSX } from 'preact';

export interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'class' | 'size'> {
  kind?: 'primary' | 'danger' | 'quiet';
  size?: 'small' | 'large';
  class?: string;
}

export const classes = (...names: (string | false | undefined)[]): string => names.filter(Boolean).join(' ');

/** For a link that looks like one, write `<a class="button">`. */
export function Button({ kind, size, class: extra, ...rest }: ButtonProps): JSX.Element {
  return <button type="button" class={classes('button', kind, size, extra)} {...rest} />;
}
