/** Starts the downtime's execution, or wakes it. Never throws: the minute's schedule catches up on a failure. */
export async function wakeWorkflow(downtimeId: string): Promise<void> {
  try {
    // Loaded on first use, because a function that only saves cards never needs the Step Functions client.
    const { wake } = await import('./executions.ts');
    await wake(downtimeId);
  } catch (error) {
    const { describeError, logger } = await import('./logger.ts');
    logger.warn('The workflow could not be woken', { downtimeId, ...describeError(error) });
  }
}
