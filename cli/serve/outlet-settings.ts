import * as z from 'zod';
import { isLoopback } from '../../infra/embedded/outlets/outlet.ts';
import { isJsonTemplate } from '../../infra/embedded/outlets/text-gateway.ts';
import type { SmtpOptions, StackOptions, TextGatewayOptions } from '../../infra/embedded/types.ts';

// No error here quotes what it was given, since a URL or a template may hold a secret.

export interface OutletFlags {
  deliver: 'outbox' | 'aws';
  smtp?: string;
  mailFrom?: string;
  smsGateway?: string;
  smsTemplate?: string;
  smsSuccess?: string;
  voiceNumber?: string;
}

type Environment = Record<string, string | undefined>;

const DEFAULT_TEMPLATE = '{"to":"{to}","body":"{body}"}';

function urlOf(given: string, protocols: RegExp, fault: string): URL & { user: string; pass: string } {
  try {
    const url = new URL(given);
    if (!protocols.test(url.protocol) || !url.hostname) throw new Error(fault);
    return Object.assign(url, { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) });
  } catch {
    throw new Error(fault);
  }
}

function readSmtp({ smtp, mailFrom }: OutletFlags, env: Environment): SmtpOptions | undefined {
  if (!smtp) {
    if (mailFrom) throw new Error('--mail-from needs --smtp URL.');
    return undefined;
  }
  const fault =
    '--smtp must be like smtp://mail.example.org:587 or smtps://mail.example.org, with nothing after the port.';
  const url = urlOf(smtp, /^smtps?:$/, fault);
  if (url.search || url.hash || url.pathname.length > 1) throw new Error(fault);
  const [user, pass] = [env.CADDOWN_SMTP_USER || url.user, env.CADDOWN_SMTP_PASSWORD || url.pass];
  if (!user !== !pass)
    throw new Error('The mail server needs both CADDOWN_SMTP_USER and CADDOWN_SMTP_PASSWORD, or neither.');
  const from = mailFrom || user;
  if (!z.email().safeParse(/^[^<>\r\n]*<(.+)>$/.exec(from)?.[1] ?? from).success)
    throw new Error('--smtp needs --mail-from, an address such as caddown@example.org.');
  const secure = url.protocol === 'smtps:';
  return {
    host: url.hostname,
    port: Number(url.port || (secure ? 465 : 587)),
    secure,
    from,
    auth: user ? { user, pass } : undefined,
  };
}

function headersOf({ user, pass }: { user: string; pass: string }, env: Environment): Record<string, string> {
  const { CADDOWN_SMS_TOKEN: token, CADDOWN_SMS_HEADER: header } = env;
  const [, name, value = ''] = /^([\w-]+):\s*(.+)$/.exec(header?.trim() ?? '') ?? [];
  if (header && !name) throw new Error('CADDOWN_SMS_HEADER must be like "X-Api-Key: VALUE".');
  const headers = {
    ...((user || pass) && { authorization: `Basic ${Buffer.from(`${user}:${pass}`).toString('base64')}` }),
    ...(token && { authorization: `Bearer ${token.trim()}` }),
    ...(name && { [name.toLowerCase()]: value }),
  };
  if (Object.values(headers).some((each) => /[^ -~]/.test(each)))
    throw new Error('CADDOWN_SMS_TOKEN and CADDOWN_SMS_HEADER must each be one line of ASCII.');
  return headers;
}

function checkTemplate(url: string, template = ''): void {
  const missing = ['{to}', '{body}'].filter((placeholder) => !(url + template).includes(placeholder));
  if (missing.length > 0) throw new Error(`--sms-template or --sms-gateway must hold ${missing.join(' and ')}.`);
  try {
    if (isJsonTemplate(template)) JSON.parse(template);
  } catch {
    throw new Error(`--sms-template is not valid JSON. Put the placeholders in quotes: ${DEFAULT_TEMPLATE}`);
  }
}

function readTextGateway(
  { smsGateway, smsTemplate, smsSuccess }: OutletFlags,
  env: Environment,
): TextGatewayOptions | undefined {
  if (!smsGateway) {
    if (smsTemplate || smsSuccess) throw new Error('--sms-template and --sms-success need --sms-gateway URL.');
    return undefined;
  }
  const fault = '--sms-gateway must be an address such as https://sms.example.org/send.';
  const given = urlOf(smsGateway, /^https?:$/, fault);
  if (/[{}]/.test(given.host)) throw new Error(fault);
  const url = given.origin + (given.pathname + given.search).replace(/%7B(to|body)%7D/g, '{$1}');
  const template = smsTemplate || (url.includes('{body}') ? undefined : DEFAULT_TEMPLATE);
  checkTemplate(url, template);
  const replySecret = env.CADDOWN_SMS_REPLY_SECRET || undefined;
  if (replySecret && !/^[\w-]{16,}$/.test(replySecret))
    throw new Error('CADDOWN_SMS_REPLY_SECRET must be at least 16 letters, digits, dashes or underscores.');
  return { url, template, headers: headersOf(given, env), success: smsSuccess, replySecret };
}

export type OutletSettings = Pick<StackOptions, 'deliver' | 'smtp' | 'textGateway' | 'voiceNumber'>;

export function readOutletSettings(flags: OutletFlags, env: Environment): OutletSettings {
  const { deliver, voiceNumber } = flags;
  if (voiceNumber && deliver !== 'aws') throw new Error('--voice-number needs --deliver aws.');
  if (voiceNumber && !/^(\+[1-9]\d{6,14}|arn:[\w-]+:sms-voice:.+)$/.test(voiceNumber))
    throw new Error('--voice-number must be a number such as +18005550100, or its ARN.');
  return { deliver, voiceNumber, smtp: readSmtp(flags, env), textGateway: readTextGateway(flags, env) };
}

export function outletWarnings({ textGateway }: OutletSettings, argv: readonly string[]): string[] {
  const url = textGateway && new URL(textGateway.url);
  return [
    argv.some((word) => /(smtps?|https?):\/\/[^/]*:[^/]*@/.test(word)) &&
      "A password on the command line can be read by this machine's other users. Give it in the environment: see --help.",
    url?.protocol === 'http:' &&
      !isLoopback(url.hostname) &&
      'The text gateway is not reached by HTTPS, so texts, their links and its credentials cross the network unencrypted.',
    !!textGateway &&
      !textGateway.replySecret &&
      'Replies by text will not reach this machine, so people must answer by link. See CADDOWN_SMS_REPLY_SECRET in --help.',
  ].filter((warning) => warning !== false);
}
