import type { Agency } from '../agency/schema.ts';
import type { Outlets } from '../paging/outlets.ts';
import type { Instant } from '../values.ts';
import type { Subscription } from './email.ts';
import type { HeartbeatStatus } from './heartbeat.ts';
import type { TestPageRecord } from './test-page.ts';

/** What SNS answered, or the name of the error that it gave instead. */
export type Asked<Value> = { value: Value; error?: undefined } | { value?: undefined; error: string };

export interface Sandbox {
  inSandbox: boolean;
  verified: string[];
}

export interface SmsSettings {
  /** SNS leaves it out until someone sets it. */
  spendLimitUsd?: number;
  logsDeliveries: boolean;
}

/** What became of the last text to a number, whatever it was about. */
export interface TextResult {
  at: Instant;
  delivered: boolean;
  reason?: string;
}

/** Why a deploy could not switch on delivery logs. */
export interface LoggingFault {
  errorName: string;
  roleArn: string;
}

/** Everything that readiness is judged on. */
export interface Evidence {
  now: Instant;
  agency: Agency;
  outlets: Outlets;
  optOuts: Asked<ReadonlySet<string>>;
  /** By person id. */
  subscriptions: Asked<ReadonlyMap<string, Subscription>>;
  sandbox: Asked<Sandbox>;
  smsSettings: Asked<SmsSettings>;
  loggingFault?: LoggingFault;
  /** The best subscription to the alarms. Left out where none are raised. */
  alarmSubscription?: Asked<Subscription>;
  /** By phone number. */
  textResults: ReadonlyMap<string, TextResult>;
  lastDrillAt?: Instant;
  /** The last one that was for everyone and went out whole. */
  lastTestPage?: TestPageRecord;
  latestTestPage?: TestPageRecord;
  /** When the last test went that was answered, and that left by an outlet which is still in use. */
  answeredTestAt?: Instant;
  heartbeat: HeartbeatStatus;
}
