import type { BundleName } from '../bundles.ts';

export type Ability =
  | 'wakeWorkflow'
  | 'sendTexts'
  | 'sendEmails'
  | 'subscribePeople'
  | 'removePeople'
  | 'inspectMessaging'
  | 'setDeliveryLogging';

/** What a function may do. The table is opened by partition key, where `*` stands for an id. */
export interface Needs {
  reads: readonly string[];
  /** It may both read and write these. */
  writes: readonly string[];
  deletes?: readonly string[];
  abilities: readonly Ability[];
}

const AGENCY = 'AGENCY';
/** All that it takes to list the downtimes and fold their logs. */
const DOWNTIMES = ['DOWNTIMES', 'SETTLED', 'LOG#*', 'CHECKPOINT#*'];
/** Recording an event appends to a log, may reopen a settled downtime, and wakes its execution. */
const EVENTS = ['LOG#*', 'SETTLED', 'WORKFLOW#*'];
const TEST_PAGES = ['TESTPAGES', 'TESTPAGE#*'];
/** Sending a page takes a turn at the sending number, issues a link, and keeps the text's id for its delivery log. */
const PAGES = ['PACE', 'LINK#*', 'MESSAGE#*', 'TEXTS'];
const READINESS = ['READINESS', 'EMAIL', 'HEARTBEAT'];

/** No function can delete from a log, and none that a signed-in user calls can read a ballot, which may be anonymous. */
export const NEEDS: Record<BundleName, Needs> = {
  dispatch: {
    reads: [AGENCY, ...DOWNTIMES],
    writes: [...EVENTS, 'DOWNTIMES'],
    abilities: ['wakeWorkflow'],
  },
  records: {
    reads: [AGENCY, ...DOWNTIMES],
    writes: [...EVENTS, 'DOWNTIMES', 'DIGESTS', 'AUDIT', 'RESTORED'],
    abilities: ['wakeWorkflow'],
  },
  admin: {
    reads: DOWNTIMES,
    writes: [AGENCY, 'AUDIT', ...TEST_PAGES, ...PAGES, ...READINESS],
    deletes: ['HEARTBEAT', 'READINESS'],
    abilities: ['sendTexts', 'sendEmails', 'subscribePeople', 'inspectMessaging'],
  },
  links: {
    reads: [AGENCY, ...DOWNTIMES, 'LINK#*', 'TESTPAGES'],
    writes: [...EVENTS, 'BALLOTS#*', 'TESTPAGE#*', 'HEARTBEAT'],
    abilities: ['wakeWorkflow'],
  },
  task: {
    reads: [AGENCY, ...DOWNTIMES, 'BALLOTS#*'],
    writes: [...EVENTS, ...PAGES],
    deletes: ['BALLOTS#*'],
    abilities: ['wakeWorkflow', 'sendTexts', 'sendEmails'],
  },
  tick: {
    reads: [AGENCY, ...DOWNTIMES],
    writes: [...EVENTS, 'CHECKPOINT#*'],
    deletes: ['CHECKPOINT#*'],
    abilities: ['wakeWorkflow'],
  },
  readiness: {
    reads: [AGENCY, ...DOWNTIMES],
    writes: [...TEST_PAGES, ...PAGES, ...READINESS],
    deletes: ['EMAIL', 'READINESS'],
    abilities: ['sendTexts', 'sendEmails', 'subscribePeople', 'removePeople', 'inspectMessaging'],
  },
  replies: {
    reads: [AGENCY, ...DOWNTIMES, 'TESTPAGES'],
    writes: [...EVENTS, 'PACE', 'TEXTS', 'TESTPAGE#*'],
    abilities: ['wakeWorkflow', 'sendTexts'],
  },
  deliveries: {
    reads: [AGENCY, ...DOWNTIMES, 'TESTPAGES'],
    writes: [...EVENTS, 'MESSAGE#*', 'TEXTS', 'TESTPAGE#*'],
    abilities: ['wakeWorkflow'],
  },
  setup: { reads: [], writes: [AGENCY], abilities: ['setDeliveryLogging'] },
};
