import type { JSX } from 'preact';
import { STATUS_WORDS, type Status } from '../../functions/domain/units/events.ts';
import { Badge, type Tone } from './surfaces.tsx';

export const STATUS_TONES: Record<Status, Tone> = {
  available: 'ok',
  dispatched: 'warn',
  enRoute: 'warn',
  onScene: 'info',
  transporting: 'teal',
  atHospital: 'teal',
  outOfService: 'neutral',
  offDuty: 'neutral',
};

export const capitalized = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

export function StatusBadge({ status }: { status: Status }): JSX.Element {
  return <Badge tone={STATUS_TONES[status]}>{capitalized(STATUS_WORDS[status])}</Badge>;
}
