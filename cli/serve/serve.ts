import { resolve } from 'node:path';
import { createSecureContext } from 'node:tls';
import { DirectoryLocked } from '../../infra/embedded/services/dynamodb.ts';
import { type Stack, type StackOptions, startStack } from '../../infra/embedded/stack.ts';
import { readAgencyFile, readNamedFile } from '../agency-file.ts';
import { forgetRunningStack, readRunningStack, writeRunningStack } from '../running-stack.ts';
import { functionLog } from './function-log.ts';
import { saveLinks, warnings, welcome } from './welcome.ts';

export interface ServeOptions {
  port: number;
  host: string;
  data: string;
  agency?: string;
  replaceAgency?: boolean;
  deliver: 'outbox' | 'aws';
  cert?: string;
  key?: string;
  publicUrl?: string;
  json?: boolean;
}

function readTls({ cert, key }: ServeOptions): StackOptions['tls'] {
  if (cert === undefined && key === undefined) return undefined;
  if (!cert || !key) throw new Error('HTTPS needs both --cert and --key.');
  const tls = { cert: readNamedFile(cert).toString(), key: readNamedFile(key).toString() };
  if (!tls.cert.includes('BEGIN CERTIFICATE')) throw new Error(`${cert} is not a PEM certificate.`);
  if (!tls.key.includes('PRIVATE KEY')) throw new Error(`${key} is not a PEM private key.`);
  try {
    createSecureContext(tls);
  } catch (error) {
    const { reason, message } = error as Error & { reason?: string };
    throw new Error(`${cert} and ${key} cannot be used together: ${reason ?? message}.`);
  }
  return tls;
}

async function start(options: ServeOptions): Promise<Stack> {
  const { port, host, data, deliver, publicUrl } = options;
  if (options.replaceAgency && options.agency === undefined) throw new Error('--replace-agency needs --agency FILE.');
  // The sample never replaces anything.
  const replaceAgency = options.replaceAgency ? 'always' : options.agency === undefined ? undefined : 'unedited';
  const settings: StackOptions = {
    port,
    host,
    replaceAgency,
    deliver,
    publicUrl,
    agency: readAgencyFile(options.agency),
    tls: readTls(options),
  };
  try {
    // These two are loaded now, so that a declaration's first page does not wait for them.
    return await startStack({ ...settings, dataDir: data, warm: ['dispatch', 'task'], onLog: functionLog(data) });
  } catch (error) {
    if (!(error instanceof DirectoryLocked)) throw error;
    const other = readRunningStack(data);
    const where = other ? ` (process ${other.pid}, at ${other.url})` : '';
    throw new Error(
      `Another caddown is using ${resolve(data)}${where}. Use that one, stop it, or give another --data.`,
    );
  }
}

/** Resolves when the stack has been told to stop, and has. */
export async function serve(options: ServeOptions): Promise<void> {
  const stack = await start(options);
  const stopAsked = new Promise((asked) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, asked);
  });
  try {
    const { url, signIn, tokens } = stack;
    writeRunningStack(options.data, { url: stack.plainUrl, pid: process.pid, tokens });
    await saveLinks(stack, options.data);
    for (const warning of warnings(stack, options)) console.error(`caddown: ${warning}`);
    console.log(options.json ? JSON.stringify({ url, signIn, tokens }) : welcome(stack, options));
    await stopAsked;
  } finally {
    forgetRunningStack(options.data);
    await stack.stop();
  }
}
