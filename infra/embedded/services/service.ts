import type { Answer } from '../http.ts';

export type Input = Record<string, unknown>;

/** An error as the service would give it. The SDK names the exception after `code`. */
export class ServiceError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly status = 400,
    /** End User Messaging's finer cause. */
    readonly reason?: string,
  ) {
    super(message);
  }
}

export interface Service {
  protocol: Protocol;
  throttled: ServiceError;
  /** What IAM would check the call against. */
  target(input: Input): { resource: string; leadingKeys?: string[] };
  call(operation: string, input: Input): Promise<object>;
}

/** How a service's calls and answers are written on the wire. */
export interface Protocol {
  decode(target: string, body: string): { operation: string; input: Input };
  encode(operation: string, output: object): Answer;
  encodeError(error: ServiceError): Answer;
}

const headers = { 'content-type': 'application/x-amz-json-1.0' };

export const jsonProtocol: Protocol = {
  decode: (target, body) => ({ operation: target.split('.')[1] ?? '', input: JSON.parse(body) }),
  encode: (_, output) => ({ status: 200, headers, body: JSON.stringify(output) }),
  encodeError: ({ status, code, message, reason }) => ({
    status,
    headers,
    body: JSON.stringify({ __type: code, message, Reason: reason }),
  }),
};

export const notEmulated = (operation: string): ServiceError =>
  new ServiceError('InvalidAction', `The embedded runtime has no ${operation}.`);
