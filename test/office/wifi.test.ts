// Loopback addresses stand in for the office's network. Only Linux has more than one.
import { once } from 'node:events';
import { get } from 'node:http';
import { get as getSecurely } from 'node:https';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Wifi } from '../../src/office/api/tls/wifi.ts';
import { closeAtOnce } from '../../src/office/api/tls/wifi-listeners.ts';
import { readMeta } from '../../src/office/db/meta.ts';
import { scratchFolder } from '../support/fixtures.ts';
import { TestOffice } from '../support/office.ts';

const [FIRST, SECOND, TABLET] = ['127.0.0.2', '127.0.0.3', '127.0.0.9'];

async function takePort(address, port = 0) {
  const server = createServer().listen(port, address);
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return server;
}

async function visit(url, options = {}) {
  const send = url.startsWith('https') ? getSecurely : get;
  const request = send(url, { localAddress: TABLET, agent: false, ...options });
  return text((await once(request, 'response'))[0]);
}

async function computerAt(...addresses) {
  const data = scratchFolder();
  const office = await TestOffice.open('sqlite', { data });
  office.now = Date.now();
  const firstPort = (await takePort(FIRST)).address().port;
  const network = () => ({
    held: pc.addresses,
    adapters: pc.addresses.map((address) => ({ name: 'Wi-Fi', address })),
  });
  const pc = {
    office,
    addresses,
    firstPort,
    status: async () => (await office.clerk('session')).wifi,
    choose: (address, seen = null) => office.clerk('serve-wifi', { address, seen }),
    async restart() {
      closeAtOnce(pc.wifi?.servers ?? []);
      pc.wifi = await Wifi.start(office.office, office.server, { data, firstPort, network });
    },
    async moveTo(...others) {
      pc.addresses = others;
      await pc.wifi.keepUp();
      return pc.status();
    },
  };
  await pc.restart();
  onTestFinished(() => closeAtOnce(pc.wifi.servers));
  return pc;
}

describe.runIf(process.platform === 'linux')('serving tablets from the console', () => {
  test('it starts on a free port, and says how far another device has got', async () => {
    const pc = await computerAt(FIRST);
    expect(await pc.status()).toMatchObject({ state: 'off', adapters: [{ address: FIRST }] });
    await pc.choose(FIRST);
    const { links, place } = await pc.status();
    expect(place.port).toBeGreaterThan(pc.firstPort);
    expect(await readMeta(pc.office.office.db, 'address')).toBe(`https://${FIRST}:${place.port}`);

    await visit(links.trust, { localAddress: FIRST });
    expect((await pc.status()).reachedAt).toBeUndefined();
    const ca = await visit(`${links.trust}kenshin.crt`);
    await expect(visit(`${links.tablets}/service-worker.js`)).rejects.toThrow(/certificate/);
    expect(await pc.status()).toHaveProperty('reachedAt');
    expect(await pc.status()).not.toHaveProperty('trustedAt');
    await visit(`${links.tablets}/service-worker.js`, { ca });
    expect(await pc.status()).toHaveProperty('trustedAt');
  });

  test('a changed address is never followed by itself, and the old one works again', async () => {
    const pc = await computerAt(FIRST);
    await pc.choose(FIRST);
    const { links } = await pc.status();
    const ca = await visit(`${links.trust}kenshin.crt`);

    expect((await pc.moveTo()).state).toBe('offline');
    expect(await pc.moveTo(SECOND)).toMatchObject({ state: 'moved', place: { address: FIRST } });
    await pc.restart();
    expect((await pc.status()).state).toBe('moved');

    const other = await takePort(FIRST, new URL(links.trust).port);
    expect((await pc.moveTo(FIRST)).state).toBe('blocked');
    other.close();
    expect(await pc.moveTo(FIRST)).toMatchObject({ state: 'serving', links });
    expect(await visit(`${links.tablets}/healthz`, { ca })).toBe('{"ok":true}');
  });

  test('moving needs a current page and an address of this computer, and can be undone', async () => {
    const pc = await computerAt(FIRST, SECOND);
    await Promise.all([pc.choose(FIRST), pc.choose(FIRST)]);
    const { links } = await pc.status();
    expect((await pc.choose(SECOND, null)).error.code).toBe('conflict');
    expect((await pc.choose(TABLET, FIRST)).error.code).toBe('conflict');

    await pc.choose(SECOND, FIRST);
    expect((await pc.status()).place).toMatchObject({
      address: SECOND,
      former: { address: FIRST },
    });
    await expect(visit(links.trust)).rejects.toThrow('ECONNREFUSED');
    await pc.choose(FIRST, SECOND);
    expect((await pc.status()).links).toEqual(links);
  });
});
