/** The files that are written from a downtime's state. */
export const WRITTEN_FILES = ['cards.csv', 'cards.jsonl', 'radio-log.csv', 'nemsis-cad.xml'] as const;
export type WrittenFile = (typeof WRITTEN_FILES)[number];

export const LOG_FILE = 'log.jsonl';
export const REPORT_FILE = 'aar.html';

/** Every file of a downtime, as the archive holds them. */
export const DOWNTIME_FILES = [REPORT_FILE, ...WRITTEN_FILES, LOG_FILE] as const;
export type DowntimeFile = (typeof DOWNTIME_FILES)[number];

/** What one request of a restore carries: each entry is a write of its own, and the gateway allows 30 s. */
export const RESTORE_ENTRIES = 300;
export const RESTORE_BYTES = 1_500_000;

/** `label` is the year, or the id of a single downtime. */
export const archiveName = (label: string): string => `cad-downtime-${label}.zip`;
