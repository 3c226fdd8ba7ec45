import { resolve } from 'node:path';
import { AWS, leaves, type Outlets } from '../../functions/domain/paging/outlets.ts';
import { isLoopback } from '../../infra/embedded/outlets/outlet.ts';
import type { Stack } from '../../infra/embedded/types.ts';
import { replaceFile } from '../running-stack.ts';
import { logFileIn } from './function-log.ts';
import type { ServeOptions } from './serve.ts';

/** The one to open first comes last, where the eye lands. */
const LINK_ORDER = ['crew', 'admin', 'commander', 'dispatcher', 'supervisor'] as const;

const isLocal = (url: string): boolean => isLoopback(new URL(url).hostname);

/** What is not as the user probably expects. These go to standard error, with or without `--json`. */
export function warnings({ agency, publicUrl, outlets }: Stack, options: ServeOptions): string[] {
  return [
    options.agency !== undefined &&
      agency.outcome === 'kept' &&
      `${options.agency} was NOT loaded: an admin has edited the agency in ${options.data} (${agency.name}). Add --replace-agency to load the file in its place.`,
    !isLocal(publicUrl) &&
      publicUrl.startsWith('http:') &&
      'Without --cert and --key, patient details cross the network unencrypted, and consoles on other machines cannot reload offline.',
    (leaves(outlets.sms) || leaves(outlets.email)) &&
      isLocal(publicUrl) &&
      'The links in pages will open only on this machine. Give --host and --public-url.',
  ].filter((warning) => warning !== false);
}

const linksFileIn = (dataDir: string): string => resolve(dataDir, 'sign-in-links.txt');

/** For when the terminal has been closed, and for the crews of all the other units. */
export async function saveLinks({ signIn, crewSignIns }: Stack, dataDir: string): Promise<void> {
  const roles = LINK_ORDER.toReversed()
    .filter((role) => role !== 'crew')
    .map((role) => `${role}\n${signIn[role]}\n`);
  const crews = [...(await crewSignIns())].map(([unit, link]) => `crew of ${unit}\n${link}\n`);
  replaceFile(linksFileIn(dataDir), [...roles, ...crews].join('\n'));
}

function pagesLine({ sms, email, voice }: Outlets): string {
  if (!leaves(sms) && !leaves(email))
    return 'NOT sent. Read them in the outbox, in the console; --smtp, --sms-gateway or --deliver aws sends them';
  if (sms === AWS && email === AWS) return `really sent, through Amazon SNS${leaves(voice) ? ', with calls' : ''}`;
  const said = (outlet?: string): string => (leaves(outlet) ? `really sent, through ${outlet}` : 'NOT sent');
  return `texts are ${said(sms)}; email is ${said(email)}`;
}

export function welcome({ agency, publicUrl, signIn, outlets }: Stack, options: ServeOptions): string {
  const sample = options.agency === undefined && agency.outcome !== 'kept';
  const source = sample
    ? 'a made-up sample'
    : agency.outcome === 'loaded'
      ? `loaded from ${options.agency}`
      : 'as saved';
  return [
    `caddown is running at ${publicUrl}. Press Ctrl+C to stop it.`,
    '',
    `  Agency  ${agency.name} (${source})`,
    `  Pages   ${pagesLine(outlets)}`,
    `  Data    ${resolve(options.data)}`,
    `  Backups ${resolve(options.backups ?? `${options.data}/backups`)}`,
    `  Links   ${linksFileIn(options.data)} (with one for each crew)`,
    `  Log     ${resolve(logFileIn(options.data))}`,
    '',
    'Open a link to sign in. Anyone who has one can use it. To declare a downtime, be the supervisor.',
    ...LINK_ORDER.map((role) => `\n${role}\n${signIn[role]}`),
  ].join('\n');
}
