import { Socket } from 'node:net';
import { getSystemErrorName } from 'node:util';
import { createTransport } from 'nodemailer';
import pLimit from 'p-limit';
import type { ServiceError } from '../services/service.ts';
import type { SmtpOptions } from '../types.ts';
import { codeIn, isLoopback, NO_ANSWER, OUTLET_TIMEOUT_MS, type Outlet, refused, unavailable } from './outlet.ts';

/** Hosted mail services turn away more than a few connections from one sender. */
const AT_ONCE = 3;

type Failure = { code?: string; errno?: number; command?: string; responseCode?: number };

function explain({ code, errno, command, responseCode }: Failure): ServiceError {
  const status = `(SMTP ${responseCode})`;
  if (code === 'EAUTH' || responseCode === 530)
    return unavailable('The mail server did not accept the user name and password.');
  if (code === 'ETLS')
    return unavailable('The mail server could not start TLS, and a password is not sent without it.');
  if (!responseCode) {
    const system = errno !== undefined && errno < 0 && getSystemErrorName(errno);
    const hint = !system && code === 'ESOCKET' ? ' Check its TLS certificate, and smtp:// against smtps://.' : '';
    return unavailable(`The mail server could not be reached (${codeIn(system, code)}).${hint}`);
  }
  if (responseCode >= 500 && command === 'RCPT TO') return refused(`The mail server refused this address ${status}.`);
  if (responseCode >= 500 && command === 'DATA') return refused(`The mail server refused this message ${status}.`);
  if (command === 'MAIL FROM') return unavailable(`The mail server did not accept the sender's address ${status}.`);
  return unavailable(`The mail server is not taking mail ${status}.`);
}

export function smtpOutlet({ host, port, secure, auth, from }: SmtpOptions): Outlet {
  const inTurn = pLimit(AT_ONCE);
  const local = isLoopback(host);
  const settings = {
    ...{ host: host.replace(/^\[|\]$/g, ''), port, secure, auth },
    // A password never crosses a network in the clear. A relay on this machine seldom has a certificate worth checking.
    ...{ requireTLS: !!auth && !local, tls: { rejectUnauthorized: !local } },
    ...{ disableFileAccess: true, disableUrlAccess: true },
  };
  return {
    name: `the mail server at ${host}:${port}`,
    async send({ to, subject, body }) {
      const socket = new Socket();
      let timer: NodeJS.Timeout | undefined;
      let late = false;
      const deadline = new Promise<never>((_, reject) => {
        timer = setTimeout(() => {
          late = true;
          reject(unavailable(`The mail server ${NO_ANSWER}.`));
        }, OUTLET_TIMEOUT_MS);
      });
      const mail = {
        from,
        to: { name: '', address: to },
        subject,
        text: body,
        headers: { 'Auto-Submitted': 'auto-generated' },
      };
      const sending = inTurn(async () => {
        if (late) return;
        const sent = createTransport({ ...settings, socket }).sendMail(mail);
        await Promise.race([sent.catch((error: Failure) => Promise.reject(explain(error))), deadline]);
      });
      try {
        await Promise.race([sending, deadline]);
      } finally {
        clearTimeout(timer);
        // What was given up must not arrive later, after the all-clear.
        if (late) socket.destroy();
      }
    },
  };
}
