import { Component, type ComponentClass, type JSX } from 'preact';

/**
 * A row that is drawn again only when a prop has changed. Preact's own `memo` comes with its React layer,
 * which would change how every input behaves.
 */
export function pure<Props extends object>(draw: (props: Props) => JSX.Element): ComponentClass<Props> {
  return class extends Component<Props> {
    override shouldComponentUpdate(next: Props): boolean {
      return (Object.keys(next) as (keyof Props)[]).some((name) => next[name] !== this.props[name]);
    }

    override render(): JSX.Element {
      return draw(this.props);
    }
  };
}
