import type { LoggingFault } from '../domain/readiness/evidence.ts';
import { getItem, putItem } from './table.ts';

const KEY = { pk: 'SETUP', sk: 'DELIVERY-LOGS' };

/** Why the last deploy could not switch on delivery logs. Without a fault, it notes that it could. */
export async function saveLoggingFault(fault: LoggingFault | undefined): Promise<void> {
  await putItem({ ...KEY, fault });
}

export const readLoggingFault = async (): Promise<LoggingFault | undefined> =>
  (await getItem<{ fault?: LoggingFault }>(KEY))?.fault;
