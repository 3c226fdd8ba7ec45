import type { BundleName } from '../bundles.ts';

export type Ability =
  | 'wakeWorkflow'
  | 'sendTexts'
  | 'sendEmails'
  | 'makeCalls'
  | 'subscribePeople'
  | 'removePeople'
  | 'inspectSms'
  | 'setDeliveryLogging';

/** What a function may do. The table is opened by partition key, where `*` stands for an id. */
export interface Needs {
  reads: readonly string[];
  /** It may both read and write these. */
  writes: readonly string[];
  deletes?: readonly string[];
  abilities: readonly Ability[];
}

/** All that it takes to fold one downtime's log, and to list every downtime. */
const LOGS = ['LOG#*', 'CHECKPOINT#*'];
const DIRECTORY = [...LOGS, 'DOWNTIMES', 'SETTLED'];
/** Recording an event appends to a log, may reopen a settled downtime, and wakes its execution. */
const EVENTS = ['LOG#*', 'SETTLED', 'WORKFLOW#*'];
/** Sending a test page takes a lease, takes turns at the sending number, issues links, and notes calls and refusals. */
const TEST_PAGES = ['TESTPAGES', 'TESTPAGE#*', 'READINESS', 'PACE', 'LINK#*', 'TEXTS', 'CALLS'];

/** No function can delete from a log, and none that a signed-in user calls can read a ballot, which may be anonymous. */
export const NEEDS: Record<BundleName, Needs> = {
  dispatch: {
    reads: ['AGENCY', ...DIRECTORY],
    writes: [...EVENTS, 'DOWNTIMES'],
    abilities: ['wakeWorkflow'],
  },
  records: {
    reads: ['AGENCY', ...DIRECTORY],
    writes: ['LOG#*', 'SETTLED', 'DOWNTIMES', 'RESTORED', 'DIGESTS', 'AUDIT', 'SHEETS#*'],
    abilities: [],
  },
  admin: {
    reads: [...DIRECTORY, 'SETUP'],
    writes: ['AGENCY', ...TEST_PAGES, 'EMAIL', 'HEARTBEAT'],
    deletes: ['HEARTBEAT'],
    abilities: ['sendTexts', 'sendEmails', 'makeCalls', 'subscribePeople', 'inspectSms'],
  },
  links: {
    reads: ['AGENCY', ...DIRECTORY, 'LINK#*', 'TESTPAGES'],
    writes: [...EVENTS, 'BALLOTS#*', 'TESTPAGE#*', 'HEARTBEAT'],
    abilities: ['wakeWorkflow'],
  },
  task: {
    reads: ['AGENCY', ...LOGS, 'BALLOTS#*'],
    writes: [...EVENTS, 'PACE', 'LINK#*', 'MESSAGE#*', 'TEXTS', 'CALLS'],
    deletes: ['BALLOTS#*'],
    abilities: ['wakeWorkflow', 'sendTexts', 'sendEmails', 'makeCalls'],
  },
  tick: {
    reads: ['AGENCY', ...DIRECTORY, 'RESTORED'],
    writes: ['SETTLED', 'WORKFLOW#*', 'CHECKPOINT#*'],
    deletes: ['CHECKPOINT#*'],
    abilities: ['wakeWorkflow'],
  },
  readiness: {
    reads: ['AGENCY', ...DIRECTORY],
    writes: [...TEST_PAGES, 'EMAIL', 'HEARTBEAT'],
    deletes: ['EMAIL', 'READINESS'],
    abilities: ['sendTexts', 'sendEmails', 'makeCalls', 'subscribePeople', 'removePeople'],
  },
  replies: {
    reads: ['AGENCY', ...DIRECTORY, 'RESTORED', 'TESTPAGES'],
    writes: [...EVENTS, 'PACE', 'MESSAGE#*', 'TEXTS', 'TESTPAGE#*'],
    abilities: ['wakeWorkflow', 'sendTexts'],
  },
  deliveries: {
    reads: [...LOGS, 'TESTPAGES'],
    writes: [...EVENTS, 'MESSAGE#*', 'TEXTS', 'TESTPAGE#*'],
    abilities: ['wakeWorkflow'],
  },
  setup: { reads: [], writes: ['AGENCY', 'SETUP'], abilities: ['setDeliveryLogging'] },
};
