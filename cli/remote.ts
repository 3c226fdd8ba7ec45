import { type Command, Option } from 'commander';
import { ApiClient } from '../client/api-client.ts';
import type { Role } from '../functions/domain/access/roles.ts';
import type { Summary } from '../functions/domain/declaration/summary.ts';
import { isLive } from '../functions/domain/lifecycle/state.ts';
import { DEFAULT_DATA_DIR, readRunningStack } from './running-stack.ts';
import { signIn } from './sign-in.ts';

export interface ConnectionOptions {
  url?: string;
  token?: string;
  user?: string;
  data?: string;
}

export interface DowntimeOption {
  downtime?: string;
}

export const withConnection = (command: Command): Command =>
  command
    .addOption(new Option('--url <url>', "the console's address (default: the local serve)").env('CADDOWN_URL'))
    .addOption(new Option('--token <token>', 'an access token, instead of signing in').env('CADDOWN_TOKEN'))
    .addOption(new Option('--user <name>', 'the username to sign in with').env('CADDOWN_USER'))
    .option('--data <dir>', `the local serve's data directory (default: ${DEFAULT_DATA_DIR})`);

export const withDowntime = (command: Command): Command =>
  command.option('--downtime <id>', 'a downtime\'s id or number, or "latest" (default: the one under way)');

/** People paste whatever the address bar shows, with a path or without a scheme. */
function originOf(written: string): string {
  const local = /^(localhost|127\.0\.0\.1|\[::1\])(:|\/|$)/.test(written);
  const full = written.includes('://') ? written : `${local ? 'http' : 'https'}://${written}`;
  if (!URL.canParse(full) || !/^https?:/i.test(full))
    throw new Error(`"${written}" is not a web address. Give --url the console's, such as https://cad.example.org.`);
  return new URL(full).origin;
}

/** A client of the stack that the options name. A local `serve` has a token per role, of which `role` picks one. */
export async function connect(options: ConnectionOptions, role: Role = 'supervisor'): Promise<ApiClient> {
  const url = options.url ? originOf(options.url) : undefined;
  if (url && options.token) return new ApiClient(url, options.token);
  const local = readRunningStack(options.data);
  // The local tokens go only to the server that made them.
  if (local && (!url || url === originOf(local.url)))
    return new ApiClient(originOf(local.url), options.token || local.tokens[role]);
  if (!url) {
    const dir = options.data ?? DEFAULT_DATA_DIR;
    throw new Error(`No "caddown serve" is running from ${dir}. Give its --data directory, or a stack's --url.`);
  }
  return new ApiClient(url, await signIn(url, options.user));
}

/** A real outage comes before a drill that is still running. */
export function liveDowntime(downtimes: readonly Summary[]): Summary | undefined {
  const live = downtimes.filter(({ phase }) => isLive(phase));
  return live.find(({ drill }) => !drill) ?? live[0];
}

/** The downtime that `--downtime` names, or else the one under way, or else what `otherwise` says. */
export async function chooseDowntime(
  api: ApiClient,
  { downtime }: DowntimeOption,
  otherwise: 'refuse' | 'latest' = 'refuse',
): Promise<Summary> {
  const all = await api.list<Summary>('/downtimes');
  const [latest] = all;
  if (!latest) throw new Error('No downtime has been declared yet.');
  if (downtime === 'latest') return latest;
  const chosen =
    downtime === undefined
      ? (liveDowntime(all) ?? (otherwise === 'latest' ? latest : undefined))
      : all.find(({ id, number }) => id === downtime || String(number) === downtime);
  if (chosen) return chosen;
  const missing = downtime === undefined ? 'No downtime is under way.' : `There is no downtime ${downtime}.`;
  throw new Error(`${missing} The latest is ${latest.id} (${latest.phase}); name one with --downtime.`);
}
