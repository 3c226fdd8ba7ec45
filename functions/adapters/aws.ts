interface ClientConfig {
  maxAttempts: number;
  requestHandler: {
    connectionTimeout: number;
    requestTimeout: number;
    socketTimeout: number;
    throwOnRequestTimeout: true;
  };
}

/**
 * Every SDK client is made with this, because the SDK has no timeout by default. Its request timeout only warns
 * without the last flag, and ends when the headers arrive: the socket's covers a reply that stalls after that.
 */
export function clientConfig(timeoutMs = 3000, maxAttempts = 3): ClientConfig {
  return {
    maxAttempts,
    requestHandler: {
      connectionTimeout: timeoutMs,
      requestTimeout: timeoutMs,
      socketTimeout: timeoutMs,
      throwOnRequestTimeout: true,
    },
  };
}

export function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`The environment variable ${name} is not set.`);
  return value;
}

export const isError = (error: unknown, ...names: string[]): boolean =>
  error instanceof Error && names.includes(error.name);

export const now = (): string => new Date().toISOString();
