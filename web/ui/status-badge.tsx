import type { JSX } from 'preact';
import { type ShownStatus, STATUS_WORDS } from '../../functions/domain/units/events.ts';
import { Badge, type Tone } from './surfaces.tsx';

export const STATUS_TONES: Record<ShownStatus, Tone> = {
  available: 'ok',
  dispatched: 'warn',
  enRoute: 'warn',
  onScene: 'info',
  transporting: 'teal',
  atHospital: 'teal',
  outOfService: 'neutral',
  offDuty: 'neutral',
  unverified: 'danger',
};

export const capitalized = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

export function StatusBadge({ status }: { status: ShownStatus }): JSX.Element {
  return <Badge tone={STATUS_TONES[status]}>{capitalized(STATUS_WORDS[status])}</Badge>;
}
