import type { JSX } from 'preact';
import { Badge } from '../ui/index.ts';

export function Hazard({ text }: { text?: string }): JSX.Element | null {
  if (!text) return null;
  return (
    <p class="notice tone-danger">
      <Badge tone="danger" solid>
        HAZARD
      </Badge>
      <strong class="grow prose">{text}</strong>
    </p>
  );
}
