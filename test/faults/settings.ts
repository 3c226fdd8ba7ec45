/** `npm run faults` raises these. The suites keep one seed, so that they strike the same way each time. */
export const SEED = Number(process.env.CADDOWN_FAULT_SEED ?? 1);
export const KILLS = Number(process.env.CADDOWN_FAULT_KILLS ?? 100);
export const ROUNDS = Number(process.env.CADDOWN_FAULT_ROUNDS ?? 1);
