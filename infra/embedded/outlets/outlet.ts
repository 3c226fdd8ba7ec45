import { ServiceError } from '../services/service.ts';

/** One try is given up after this long. The function that asked waits a little longer, so that it hears why. */
export const OUTLET_TIMEOUT_MS = 10_000;

/** Something of the agency's own that takes messages in place of SNS. */
export interface Outlet {
  /** As screens and records name it. It holds no secret. */
  name: string;
  /** Resolves only once the message has been taken. Throws `refused` or `unavailable`. */
  send(message: { to: string; subject?: string; body: string }): Promise<void>;
}

// Their words are shown and kept. So they are ours alone: what a server says may quote the password or the message.

/** The message or its recipient is at fault, so it is not tried again. */
export const refused = (why: string): ServiceError => new ServiceError('OutletRefused', why);

/** It is tried again. */
export const unavailable = (why: string): ServiceError => new ServiceError('OutletUnavailable', why);

export const NO_ANSWER = `gave no answer in ${OUTLET_TIMEOUT_MS / 1000} seconds`;

/** A system error's code, such as ECONNREFUSED, which is safe to show. */
export const codeIn = (...candidates: unknown[]): string =>
  candidates.find((code): code is string => typeof code === 'string' && /^[A-Z][A-Z_\d]{2,50}$/.test(code)) ??
  'no reason given';

export const isLoopback = (hostname: string): boolean => /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname);
