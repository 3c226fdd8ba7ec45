export const CHECKLIST_PHASE_WORDS = {
  planned: 'Before the start',
  down: 'CAD down',
  hybrid: 'CAD back',
  review: 'Afterward',
} as const;

/** The parts that have a value, in a line. */
export const joined = (parts: readonly (string | number | false | undefined)[], separator = ' · '): string =>
  parts.filter((part) => part || part === 0).join(separator);
