import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** Stands before a PostgreSQL on loopback, and can go silent as a pulled cable does. */
export async function relayTo(database) {
  const url = new URL(database);
  const target = { host: url.hostname, port: Number(url.port), allowHalfOpen: true };
  const links = [];
  let isDown = false;

  const server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect(target);
    const link = { near, far, isSilent: isDown };
    links.push(link);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on('data', (bytes) => link.isSilent || to.write(bytes));
      from.on('end', () => link.isSilent || to.end());
      from.on('error', () => link.isSilent || to.destroy());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const { near, far } of links) [near, far].forEach((socket) => socket.destroy());
  });

  url.port = String(server.address().port);
  return {
    url: url.href,
    /** Neither end of any connection, open or new, hears anything again: not even that it closed. */
    goSilent() {
      isDown = true;
      for (const link of links) link.isSilent = true;
    },
    /** Only new connections work. */
    comeBack() {
      isDown = false;
    },
  };
}
