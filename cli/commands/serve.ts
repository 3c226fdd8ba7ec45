import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_DATA_DIR } from '../running-stack.ts';
import type { ServeOptions } from '../serve/serve.ts';

const DEFAULT_PORT = 8911;

const SECRETS = `
Secrets are read from the environment, and are never stored:
  CADDOWN_SMTP_USER, CADDOWN_SMTP_PASSWORD  the mail server's sign-in
  CADDOWN_SMS_TOKEN         sent to the text gateway as a bearer token
  CADDOWN_SMS_HEADER        any one header for it, such as "X-Api-Key: VALUE"
  CADDOWN_SMS_URL           may hold USER:PASSWORD@, for Basic authentication
  CADDOWN_SMS_REPLY_SECRET  lets it post replies to /embedded/text-replies/SECRET`;

function port(given: string): number {
  if (!/^\d+$/.test(given) || Number(given) > 65_535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(given);
}

function origin(given: string): string {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/`) {
    throw new InvalidArgumentError('Give an address with no path, such as https://standby.example.org:8911.');
  }
  return url.origin;
}

function named(given: string): string {
  if (given.trim() === '') throw new InvalidArgumentError('It cannot be empty.');
  return given;
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('Run the whole system on this machine, with no AWS account')
    .option('--port <number>', 'the port to listen on; 0 takes any free one', port, DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on; 0.0.0.0 lets other machines in', named, '127.0.0.1')
    .option('--data <dir>', 'where everything is kept', named, DEFAULT_DATA_DIR)
    .option('--backups <dir>', 'where backups are kept, best on another disk (default: backups, in --data)', named)
    .option('--agency <file>', 'the agency file (default: the agency in --data, or else a sample)')
    .option('--replace-agency', 'load --agency even if an admin has edited the agency in --data')
    .addOption(
      new Option('--deliver <to>', 'where pages go, unless --smtp or --sms-gateway takes them')
        .choices(['outbox', 'aws'])
        .default('outbox'),
    )
    .addOption(
      new Option('--smtp <url>', 'send email through smtp://HOST:PORT or smtps://HOST:PORT').env('CADDOWN_SMTP_URL'),
    )
    .addOption(new Option('--mail-from <address>', 'the address that email comes from').env('CADDOWN_MAIL_FROM'))
    .addOption(new Option('--sms-gateway <url>', 'send texts through this HTTP gateway').env('CADDOWN_SMS_URL'))
    .addOption(
      new Option(
        '--sms-template <body>',
        'the JSON or form to post to it (default: {"to":"{to}","body":"{body}"})',
      ).env('CADDOWN_SMS_TEMPLATE'),
    )
    .addOption(
      new Option('--sms-success <text>', "what the gateway's answer must hold for a text to count as sent").env(
        'CADDOWN_SMS_SUCCESS',
      ),
    )
    .option('--voice-number <number>', 'with --deliver aws, make calls from this End User Messaging number')
    .option('--cert <file>', 'serve HTTPS with this PEM certificate')
    .option('--key <file>', "the certificate's PEM private key")
    .option('--public-url <url>', 'the address that sign-in links and pages carry', origin)
    .option('--json', 'print one line of JSON when ready')
    .addHelpText('after', SECRETS)
    .action(async (options: ServeOptions) => (await import('../serve/serve.ts')).serve(options));
}
