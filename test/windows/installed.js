// An installed Kenshin, used through its shortcuts, its browser and its tablets' address.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { onDriveZ } from './wine.js';

const PATIENCE_MS = 120_000;

export async function until(what, look) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
    const found = await look();
    if (found) return found;
  }
  assert.fail(`gave up waiting for ${what}`);
}

export async function takePort(port = 0) {
  const server = createServer((socket) => socket.destroy()).listen(port, '127.0.0.1');
  await once(server, 'listening');
  return { port: server.address().port, free: () => once(server.close(), 'close') };
}

/** The first of `count` free ports in a row, below those that the system hands out by itself. */
export async function freePorts(count) {
  for (let first = 20_000 + (process.pid % 10_000); ; first += count) {
    const ports = Array.from({ length: count }, (_, step) => first + step);
    const taken = await Promise.all(ports.map((port) => takePort(port).catch(() => undefined)));
    await Promise.all(taken.map((each) => each?.free()));
    if (taken.every(Boolean)) return first;
  }
}

const linesOf = (file) =>
  existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];

export class Installed {
  cookie = '';

  /** Before installing: the ports to use, and a browser that only notes what it is asked to open. */
  constructor(wine, node, port) {
    const local = wine.run('cmd', '/c', 'echo %LOCALAPPDATA%').trim();
    this.wine = wine;
    this.port = port;
    this.url = `http://127.0.0.1:${port}`;
    this.program = `${local}\\Programs\\Kenshin`;
    this.data = `${local}\\Kenshin\\data`;
    this.home = wine.onLinux(`${local}\\Kenshin`);
    mkdirSync(join(this.home, 'data/lan'), { recursive: true });
    writeFileSync(join(this.home, 'port.txt'), `\uFEFF${port}\r\n`);
    const place = { address: '127.0.0.1', port: port + 1 };
    writeFileSync(join(this.home, 'data/lan/wifi.json'), JSON.stringify(place));

    const browser = join(wine.folder, 'browser.cjs');
    writeFileSync(
      browser,
      "require('fs').appendFileSync(__dirname + '/opened', process.argv[2] + '\\n')",
    );
    const key = 'HKCR\\http\\shell\\open';
    const command = `"${onDriveZ(node)}" "${onDriveZ(browser)}" "%1"`;
    wine.run('reg', 'delete', key, '/f');
    wine.run('reg', 'add', `${key}\\command`, '/ve', '/d', command, '/f');
  }

  shortcut(...args) {
    return this.wine.attempt(`${this.program}\\Kenshin.exe`, ...args).status;
  }

  /** The link that a shortcut opens. */
  async opens(...args) {
    const opened = () => linesOf(join(this.wine.folder, 'opened'));
    const before = opened().length;
    assert.equal(this.shortcut(...args), 0);
    return until('the browser', () => opened()[before]);
  }

  command(...args) {
    const [node, cli] = ['node.exe', 'app\\cli.js'].map((name) => `${this.program}\\${name}`);
    return this.wine.run(node, cli, ...args, '--data', this.data);
  }

  get log() {
    return linesOf(join(this.home, 'logs/kenshin.log'));
  }

  logged(message) {
    const entries = this.log.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line));
    return entries.filter(({ msg }) => msg === message);
  }

  isUp() {
    return fetch(`${this.url}/healthz`, { headers: { connection: 'close' } }).then(
      ({ ok }) => ok,
      () => false,
    );
  }

  async clerk(call, body = {}) {
    const response = await fetch(`${this.url}/api/office/${call}`, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        'x-kenshin-console': '1',
        connection: 'close',
        cookie: this.cookie,
      },
      body: JSON.stringify(body),
    });
    this.cookie = response.headers.get('set-cookie')?.split(';')[0] ?? this.cookie;
    const answer = await response.json();
    assert.ok(response.ok, `${call}: ${JSON.stringify(answer)}`);
    return answer;
  }

  /** Over HTTPS, trusting only the certificate that a tablet would have been given. */
  async tablet(call, body, token = '') {
    const certificate = `http://127.0.0.1:${this.port + 2}/kenshin.crt`;
    this.authority ??= await (await fetch(certificate)).text();
    const posting = request(`https://127.0.0.1:${this.port + 1}/api/${call}`, {
      method: 'POST',
      ca: this.authority,
      agent: false,
      headers: { 'content-type': 'application/json', authorization: `Bearer ${token}` },
    });
    const [response] = await once(posting.end(JSON.stringify(body)), 'response');
    const answer = await json(response);
    assert.equal(response.statusCode, 200, `${call}: ${JSON.stringify(answer)}`);
    return answer;
  }
}
