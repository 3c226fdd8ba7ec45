import { createSecureContext } from 'node:tls';
import { type Stack, type StackOptions, startStack } from '../../infra/embedded/stack.ts';
import { causeOfFailure } from '../../infra/embedded/storage/room.ts';
import { readAgencyFile, readNamedFile } from '../agency-file.ts';
import { explainLock, forgetRunningStack, writeRunningStack } from '../running-stack.ts';
import { diskLog, functionLog } from './function-log.ts';
import { keepBackups } from './keep-backups.ts';
import { type OutletFlags, type OutletSettings, outletWarnings, readOutletSettings } from './outlet-settings.ts';
import { saveLinks, warnings, welcome } from './welcome.ts';

export interface ServeOptions extends OutletFlags {
  port: number;
  host: string;
  data: string;
  backups?: string;
  agency?: string;
  replaceAgency?: boolean;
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

async function start(options: ServeOptions, outlets: OutletSettings): Promise<Stack> {
  const { port, host, data, publicUrl } = options;
  if (options.replaceAgency && options.agency === undefined) throw new Error('--replace-agency needs --agency FILE.');
  // The sample never replaces anything.
  const replaceAgency = options.replaceAgency ? 'always' : options.agency === undefined ? undefined : 'unedited';
  const settings: StackOptions = {
    port,
    host,
    replaceAgency,
    ...outlets,
    publicUrl,
    agency: readAgencyFile(options.agency),
    tls: readTls(options),
  };
  const onLog = functionLog(data);
  const disk = { dataDir: data, backups: options.backups, onDisk: diskLog(data) };
  return startStack({ ...settings, ...disk, keepWarm: true, onLog }).catch(explainLock(data));
}

/** Resolves when the stack has been told to stop, and has. */
export async function serve(options: ServeOptions): Promise<void> {
  const outlets = readOutletSettings(options, process.env);
  const stack = await start(options, outlets);
  const stopAsked = new Promise((asked) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, asked);
  });
  const lastBackup = keepBackups(stack, options.data);
  try {
    const { url, signIn, tokens } = stack;
    try {
      writeRunningStack(options.data, { url: stack.plainUrl, pid: process.pid, tokens });
      await saveLinks(stack, options.data);
    } catch (error) {
      // Neither is needed to dispatch.
      diskLog(options.data)(`The server could not save its address and links, because ${causeOfFailure(error)}.`);
    }
    for (const warning of [...warnings(stack, options), ...outletWarnings(outlets, process.argv)])
      console.error(`caddown: ${warning}`);
    console.log(options.json ? JSON.stringify({ url, signIn, tokens }) : welcome(stack, options));
    await stopAsked;
  } finally {
    forgetRunningStack(options.data);
    await lastBackup();
    await stack.stop();
  }
}
