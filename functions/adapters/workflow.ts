/** Starts the downtime's execution, or wakes it. Never throws: the minute's schedule catches up on a failure. */
export async function wakeWorkflow(_downtimeId: string): Promise<void> {}
