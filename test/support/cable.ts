import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';

/**
 * A loopback relay to the stack that can be unplugged. Unlike the browser's own offline emulation, it also holds
 * for the service worker and through a reload.
 */
export async function startCable(stackUrl: string) {
  const sockets = new Set<Socket>();
  let plugged = true;
  const server = createServer((near) => {
    if (!plugged) return near.destroy();
    const far = connect(Number(new URL(stackUrl).port), '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('error', () => to.destroy()).on('close', () => sockets.delete(from));
      from.pipe(to);
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;

  function unplug() {
    plugged = false;
    for (const socket of sockets) socket.destroy();
  }

  return {
    url,
    /** The same link, by way of this cable. */
    to: (link: string) => link.replace(new URL(link).origin, url),
    unplug,
    plugIn() {
      plugged = true;
    },
    stop() {
      unplug();
      server.close();
    },
  };
}
