import { randomBytes } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { devNull } from 'node:os';
import { type Answer, close, json, LOOPBACK, listen, readBody, send } from '../http.ts';
import { REGION } from '../intrinsics.ts';
import type { Fault, ServiceCall, ServiceName } from '../types.ts';
import type { FaultInjector } from './faults.ts';
import { type Service, ServiceError } from './service.ts';

const MAX_BODY_BYTES = 16 * 1024 * 1024;
const CREDENTIAL = /Credential=([\w-]+)\.(\w+)\/\d+\/[\w-]+\/([\w-]+)\//;

function injected(kind: Fault['kind'] | undefined, service: Service): ServiceError | undefined {
  if (kind === 'throttle') return service.throttled;
  if (kind === 'outage') return new ServiceError('ServiceUnavailable', 'An injected outage', 503);
  return kind === 'refuse' ? new ServiceError('InvalidParameter', 'An injected refusal') : undefined;
}

/** The one loopback address at which the functions' SDK clients find every AWS service. */
export class Endpoint {
  services: Partial<Record<ServiceName, Service>> = {};
  /** Signatures are not checked. This part of the access key keeps out web pages and the machine's other users. */
  private readonly pass = randomBytes(16).toString('hex');
  private readonly server = createServer({ keepAliveTimeout: 0, noDelay: true }, (request, response) => {
    this.serve(request, response).catch(() => response.destroy());
  });
  private url = '';

  constructor(
    private readonly faults: FaultInjector,
    private readonly record?: (call: ServiceCall) => void,
  ) {}

  async start(): Promise<void> {
    this.url = `http://${LOOPBACK}:${await listen(this.server, 0, LOOPBACK)}`;
  }

  stop(): Promise<void> {
    return close(this.server);
  }

  /** What points an SDK client here, and stops it looking for a real account. The key names the caller. */
  environment(caller: string): Record<string, string> {
    return {
      AWS_ENDPOINT_URL: this.url,
      AWS_REGION: REGION,
      AWS_ACCESS_KEY_ID: `${caller}.${this.pass}`,
      AWS_SECRET_ACCESS_KEY: 'embedded',
      AWS_CONFIG_FILE: devNull,
      AWS_SHARED_CREDENTIALS_FILE: devNull,
      AWS_EC2_METADATA_DISABLED: 'true',
      AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    };
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, caller = '', pass, name] = CREDENTIAL.exec(request.headers.authorization ?? '') ?? [];
    const body = await readBody(request, MAX_BODY_BYTES);
    const service = this.services[name as ServiceName];
    if (pass !== this.pass) return send(response, json(403, { __type: 'UnrecognizedClientException' }));
    if (!service || !body)
      return send(response, json(400, { message: `The embedded runtime has no such ${name} call.` }));

    const { operation, input } = service.protocol.decode(String(request.headers['x-amz-target']), body.toString());
    const call = {
      function: caller,
      service: name as ServiceName,
      action: `${name}:${operation}`,
      input,
      ...service.target(input),
    };
    this.record?.(call);
    const fault = this.faults.strike(call);
    if (fault === 'timeout') return;
    const error = injected(fault, service);
    const answer = error ? service.protocol.encodeError(error) : await this.answer(service, operation, input);
    if (fault === 'lost-reply') response.destroy();
    else send(response, answer);
  }

  private async answer({ protocol, call }: Service, operation: string, input: ServiceCall['input']): Promise<Answer> {
    try {
      return protocol.encode(operation, await call(operation, input));
    } catch (error) {
      if (error instanceof ServiceError) return protocol.encodeError(error);
      return protocol.encodeError(new ServiceError('InternalFailure', String(error), 500));
    }
  }
}
