import type { MatrixRow } from '../../functions/domain/units/matrix.ts';
export const CHECKLIST_PHASE_WORDS = {
  planned: 'Before the start',
  down: 'CAD down',
  hybrid: 'CAD back',
  review: 'Afterward',
} as const;

/** The parts that have a value, in a line. */
export const joined = (parts: readonly (string | number | false | undefined)[], separator = ' · '): string =>
  parts.filter((part) => part || part === 0).join(separator);

/** Every run that the unit is on, which is more than one until someone has chosen. */
export const runsOf = ({ runNumber, otherRunNumbers = [] }: MatrixRow): string =>
  joined([runNumber, ...otherRunNumbers], ' and ');

/** CAD has the unit, so its status here is out of date. */
export const isInCad = ({ mode, cardId }: MatrixRow): boolean => mode === 'cad' && !cardId;
