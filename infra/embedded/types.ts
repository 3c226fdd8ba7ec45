import type { Role } from '../../functions/domain/access/roles.ts';
import type { Agency } from '../../functions/domain/agency/schema.ts';
import type { OutboxMessage } from '../../functions/domain/paging/outbox-message.ts';
import type { Outlets } from '../../functions/domain/paging/outlets.ts';
import type { Instant } from '../../functions/domain/values.ts';
import type { Disk } from './storage/disk.ts';

export type { OutboxMessage };

export interface StackOptions {
  /** Loaded into an empty table. One that already has an agency keeps it, unless `replaceAgency` says otherwise. */
  agency: Agency;
  /** `unedited` replaces an agency only if it came from a file, and no admin has changed it since. */
  replaceAgency?: 'unedited' | 'always';
  /** Without it everything is kept in memory. */
  dataDir?: string;
  /** Where backups are kept, if not in `dataDir`. */
  backups?: string;
  /** Hears when the disk fails, recovers or is rebuilt. */
  onDisk?: (message: string) => void;
  /** Any free port, by default. */
  port?: number;
  /** Loopback, by default. */
  host?: string;
  /** PEM text. */
  tls?: { cert: string; key: string };
  /** The origin that links carry, where it is not the one listened on. */
  publicUrl?: string;
  deliver?: 'outbox' | 'aws';
  /** Email goes here, whatever `deliver` says. */
  smtp?: SmtpOptions;
  /** Texts go here, whatever `deliver` says. */
  textGateway?: TextGatewayOptions;
  /** With `deliver: 'aws'`, the number that calls come from. Without it they stop in the outbox. */
  voiceNumber?: string;
  clock?: ClockOptions;
  /** False leaves the schedule to `tick()`, after its one run at start-up. */
  schedule?: boolean;
  /** Separate containers for a function, by bundle name. Requests take turns among them. */
  instances?: Record<string, number>;
  /** Functions to load before the stack is ready, and not on first use. */
  warm?: readonly string[];
  /** Rehearses a declaration before the stack is ready, as a schedule does on AWS, so that the first page is quick. */
  keepWarm?: boolean;
  /** Keeps `calls`, `logs` and the data that passes through each execution. */
  record?: boolean;
  onLog?: (line: LogLine) => void;
  sns?: SnsOptions;
  /** False lifts the routes' throttles. */
  throttle?: boolean;
}

export interface SmtpOptions {
  host: string;
  port: number;
  /** TLS from the first byte, and not by STARTTLS. */
  secure: boolean;
  auth?: { user: string; pass: string };
  from: string;
}

export interface TextGatewayOptions {
  /** It and the template may hold `{to}` and `{body}`. */
  url: string;
  /** The JSON or form to post. Without it the request is a GET. */
  template?: string;
  headers?: Record<string, string>;
  /** What the answer must hold, for a gateway that answers 200 to everything. */
  success?: string;
  /** The end of the path to which the gateway sends replies. */
  replySecret?: string;
}

export interface ClockOptions {
  start?: Instant;
  /** Time moves only by `advance`, and by what functions wait for with `scheduler.wait`. */
  frozen?: boolean;
}

export interface AdvanceOptions {
  /** The most runs of the schedule, spread evenly and ending on the last whole minute. Ten, by default. */
  ticks?: number;
}

export interface StackClock {
  now(): Instant;
  /** Fires what falls due in order, and lets the stack settle after each. */
  advance(seconds: number, options?: AdvanceOptions): Promise<void>;
  /** An instant that has passed only lets the stack settle. */
  advanceTo(instant: Instant, options?: AdvanceOptions): Promise<void>;
  /** A frozen clock skips over a function's wait as soon as nothing else is running. This leaves it to `advance`. */
  holdWaits: boolean;
}

export interface SnsOptions {
  /** For tests and drills, whose scripts play the recipients: the functions take the outbox for AWS. */
  standsInForAws?: boolean;
  /** False leaves email subscriptions pending until `confirmEmail`. */
  confirmEmail?: boolean;
  /** Logs each text as delivered. Off by default, since no text leaves the outbox. */
  reportDelivered?: boolean;
  /** Puts the account in the SMS sandbox, with these numbers verified. */
  sandbox?: readonly string[];
  /** A part costs 0.01. */
  spendLimitUsd?: number;
  /** Throttles texts that go over the sending number's rate, as well as the account's 20 a second. */
  partsPerSecond?: number;
}

/** What people, phones and carriers do. Those that return a promise resolve once the function has handled it. */
export interface Outbox {
  /** Oldest first. */
  messages(): OutboxMessage[];
  /** A text from a phone. An opt-out word opts it out, as on AWS. Give the same `id` to deliver one text twice. */
  reply(from: string, body: string, id?: string): Promise<void>;
  /** Plays the report of a text or a call: failed for this reason, or else delivered. A call may be `busy` or `no answer`. */
  reportDelivery(messageId: string, failure?: string): Promise<void>;
  setOptedOut(phone: string, optedOut: boolean): void;
  /** Texts to this number are accepted from now on, and then logged as failed. No reason fixes it. */
  setUnreachable(phone: string, reason: string | undefined): void;
  confirmEmail(address: string): void;
}

export type ServiceName = 'dynamodb' | 'sns' | 'sms-voice' | 'states';

export interface ServiceCall {
  /** The caller's bundle name. */
  function: string;
  service: ServiceName;
  /** As IAM names it, such as `dynamodb:PutItem`. */
  action: string;
  /** The ARN acted on, or `*` where there is none, as for a phone number. */
  resource: string;
  /** DynamoDB's partition keys. */
  leadingKeys?: string[];
  input: Record<string, unknown>;
}

export interface Fault {
  service: ServiceName;
  /** `outage` answers 503, `timeout` never answers, `lost-reply` does the work and drops the line, `refuse` is a 400. */
  kind: 'throttle' | 'outage' | 'timeout' | 'lost-reply' | 'refuse';
  /** The share of calls that it strikes, drawn from `seed`. All of them, by default. */
  rate?: number;
  seed?: number;
  /** It ends after striking this often. */
  times?: number;
  when?: (call: ServiceCall) => boolean;
}

export interface Faults {
  add(fault: Fault): { readonly struck: number; end(): void };
  clear(): void;
}

export interface LogLine {
  function: string;
  line: string;
}

export interface ExecutionView {
  name: string;
  arn: string;
  status: 'RUNNING' | 'SUCCEEDED' | 'FAILED' | 'TIMED_OUT' | 'ABORTED';
  input: string;
  output?: string;
  error?: string;
  cause?: string;
  /** As AWS would count them. */
  historyEvents: number;
  largestPayloadBytes: number;
  /** The names of the states entered, in order. */
  states: string[];
  /** With `record`: every input and output of a state or task, as JSON. */
  data: string[];
}

export interface TokenRequest {
  username: string;
  roles: readonly string[];
  /** From now on the stack's clock. A negative number gives an expired token. */
  expiresInSeconds?: number;
}

export interface Stack {
  /** Where this machine reaches the console and the API. */
  url: string;
  publicUrl: string;
  /** With TLS, a second address on loopback without it, for commands that would not trust the certificate. */
  plainUrl: string;
  /** The agency in the table at start-up, and whether that is the one in the options. */
  agency: { name: string; outcome: 'loaded' | 'same' | 'kept' };
  /** Each is for a user named after the role; the crew's is for the lineup's first unit. */
  tokens: Record<Role, string>;
  signIn: Record<Role, string>;
  /** A link for the crew of each unit in the lineup, by unit. */
  crewSignIns(): Promise<Map<string, string>>;
  token(request: TokenRequest): Promise<string>;
  clock: StackClock;
  /** Resolves when no function is running and every execution is waiting or over. */
  idle(): Promise<void>;
  /** Runs the scheduled functions now, and lets the stack settle. */
  tick(): Promise<void>;
  invoke(bundle: string, event: unknown): Promise<unknown>;
  /** Ends a function's containers, mid-request if need be. Its next request is a cold start. */
  recycle(bundle: string): Promise<void>;
  outbox: Outbox;
  outlets: Outlets;
  /** Only with a data directory. */
  disk?: Pick<Disk, 'tend' | 'warnings' | 'backupsFolder'>;
  executions(): ExecutionView[];
  /** Fails the running executions from outside, as an uncaught error would. */
  failExecutions(): void;
  faults: Faults;
  calls: ServiceCall[];
  logs: LogLine[];
  /** A function's whole environment, for running adapters against this stack from outside it. */
  environment(bundle: string): Record<string, string>;
  stop(): Promise<void>;
}
