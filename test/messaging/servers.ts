import { once } from 'node:events';
import { createServer } from 'node:http';
import { SMTPServer } from 'smtp-server';

export const PASSWORD = 'smtp-secret-7Qx';
export const TOKEN = 'gateway-secret-9Kd';

const refusal = (responseCode: number) => Object.assign(new Error(`No: ${PASSWORD}`), { responseCode });

/** A real SMTP server on loopback. Its refusals quote the password, as a careless server might. */
export async function mailServer(options = {}) {
  const it = {
    port: 0,
    mails: [] as { from: string; to: string; raw: string; text: string; secure: boolean }[],
    /** The SMTP code to answer an address with. */
    refuses: new Map<string, number>(),
    silent: false,
    stop: () => new Promise((done) => server.close(done)),
  };
  const server = new SMTPServer({
    logger: false,
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    ...options,
    onAuth: ({ username, password }, _, done) =>
      password === PASSWORD ? done(null, { user: username }) : done(refusal(535)),
    onRcptTo({ address }, _, done) {
      if (!it.silent) done(it.refuses.has(address) ? refusal(it.refuses.get(address)) : undefined);
    },
    async onData(stream, { envelope, secure }, done) {
      const raw = Buffer.concat(await stream.toArray()).toString();
      const text = raw.replace(/=\r\n/g, '');
      it.mails.push({ from: envelope.mailFrom.address, to: envelope.rcptTo[0].address, raw, text, secure });
      done();
    },
  });
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  it.port = server.server.address().port;
  return it;
}

/** An HTTP gateway on loopback. Its answers quote the credentials. */
export async function textGateway() {
  const it = {
    url: '',
    requests: [] as { method: string; url: string; headers: object; body: string }[],
    /** The status to answer with, or 0 for no answer at all. */
    answer: (_body: string) => 200,
    taken: [] as string[],
    stop() {
      server.closeAllConnections();
      server.close();
    },
  };
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = Buffer.concat(await request.toArray()).toString();
    it.requests.push({ method, url, headers, body });
    const status = it.answer(body);
    if (status === 200) it.taken.push(body);
    if (status) response.writeHead(status, { location: '/elsewhere' }).end(`queued for ${headers.authorization}`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  it.url = `http://127.0.0.1:${server.address().port}/send`;
  return it;
}
